### Les tables d'un monde, à leur lecture et une fois complétées.

## Les tables et les options.

options-too-large = Les options ne peuvent pas dépasser { $limit } octets.
option-names-unknown-column = { $table } n’a pas de colonne { QUOTE($column) }{ SUGGEST($nearest) }
    .advice =  ; mettez notre nom d’abord et le vôtre ensuite, comme dans { "{" }"population": "PMUN"{ "}" }
unknown-world-table = table inconnue{ SUGGEST($nearest) } ; les tables sont { LIST($tables) }
heading-in-no-table = aucun fichier n’a l’en-tête { QUOTE($heading) }
world-without-nodes = un monde a besoin d’une table nodes
    .planner = il faut un fichier de lieux
world-without-people = il faut au moins un lieu habité
in-the-table = dans la table { $table }
    .planner =
        { $table ->
            [agents] dans le fichier des pays
            [airports] dans le fichier des aéroports
           *[nodes] dans le fichier des lieux
        }
earth-is-illustration =
    earth est une illustration. Les lieux et leur population (GeoNames, CC BY 4.0) ainsi que le PIB (Natural Earth) sont réels ; les capacités, les aéroports, les liaisons et toutes les valeurs épidémiques sont modélisés.{ $ages ->
        [true] { " " }Chaque lieu a la structure par âge réelle de son pays, et la létalité par âge est celle de la COVID-19.
       *[false] { "" }
    }

## La première moitié d'une phrase sur une limite.

too-many-nodes = Il y a { $count } lieux
too-many-nodes-and-groups = Il y a { $nodes } lieux multipliés par { $groups } groupes
too-many-agents = Il y a { $count } pays
too-many-links = Il y a { $count } flux et liaisons aériennes
too-many-ground-pairs = Trop de paires de lieux sont distantes de moins de { EXACT($ground_radius_km) } km (ground_radius_km)
    .planner = Trop de paires de lieux sont distantes de moins de { $ground_radius_km } km
too-many-substeps = Avec un ratio de { NUMBER($flow_ratio, maximumSignificantDigits: 3) } entre voyageurs et habitants, une semaine demande { $substeps } pas de calcul

## Les lieux et leur population.

populations-may-be-scaled = { TABLE($table) }le fichier mentionne { QUOTE($text) }, et ses chiffres ont été lus comme des nombres de personnes.
    .advice = Si ce n’en sont pas, réglez l’option scale sur { EXACT($scale) }.
population-in-no-table = valeur manquante, ici comme dans people
    .planner = aucun fichier ne donne sa population
nodes-without-population = Faute de population, ces lieux ne reçoivent pas de doses : { LIST($rows) }.
nodes-skipped-as-sums =
    { TABLE($table) }{ COUNT($nodes) } { COUNT($nodes) ->
        [one] total a été ignoré
       *[other] totaux ont été ignorés
    } : { NAMES($nodes) }.
nodes-are-sums =
    la population de { NAMES($nodes) } est { $of_all ->
        [true] la somme de toutes les autres lignes
       *[false] la somme d’autres lignes
    }, ce qui donnerait { WHOLE($with_sums) } habitants au lieu de { WHOLE($population) }
    .advice =  ; réglez l’option totals sur « drop », ou sur « keep » s’il s’agit de lieux
node-looks-like-total = { QUOTE($label) } ressemble à un total, mais on ne voit pas quelles lignes il additionne
    .advice =  ; choisissez les lieux avec l’option where, ou réglez totals sur « keep » si c’en est un
compartments-exceed-population = les infectés, les guéris et les décédés totalisent { EXACT($total) }, soit plus que la population de { EXACT($population) }

## Les pays et leur approvisionnement.

agent-column-needed = cette colonne est nécessaire, car la table des pays en compte { $count }
agent-missing-for-some = valeur manquante ; indiquez un pays pour tous les lieux, ou pour aucun
agent-id-unfit-for-url = l’identifiant d’un pays figure dans des adresses web, et ne peut donc ni contenir « / » ni se réduire à des points
nodes-without-agent-dropped =
    { TABLE($table) }{ $count } { $count ->
        [one] ligne incomplète, sans pays, a été écartée
       *[other] lignes incomplètes, sans pays, ont été écartées
    } : { LIST($rows) }.
agents-without-nodes-dropped =
    { TABLE($table) }{ COUNT($agents) } pays sans aucun lieu { COUNT($agents) ->
        [one] a été écarté
       *[other] ont été écartés
    } : { LIST($agents) }.
capacity-and-doses = indiquez capacity ou doses, mais pas les deux
    .planner = indiquez la capacité ou les doses, mais pas les deux
agent-without-supply = indiquez capacity, doses ou gdp_per_capita
    .planner = indiquez la capacité, les doses ou le PIB par habitant
assumed-capacity = Une capacité hebdomadaire égale à { $capacity } fois la population a été supposée pour { LIST($agents) }
    .advice =  ; indiquez capacity, doses ou gdp_per_capita.
    .planner = Un approvisionnement hebdomadaire couvrant { PERCENT($capacity) } de la population a été supposé pour { LIST($agents) }.
more-doses-than-people = Il y a plus de doses par semaine que d’habitants pour { LIST($agents) }. La capacité est une proportion : 2 % s’écrit 0,02.
word-gdp-line = { EXACT($intercept) } + { EXACT($slope) } × PIB par habitant
capacity-from-gdp =
    Pour { $count } pays, la capacité vaut { word-gdp-line }, d’après { $fitted_to ->
        [0] un ajustement aux capacités de l’article
       *[other] la droite des moindres carrés des { $fitted_to } pays qui donnent les deux
    }, et au moins 0.

## La maladie.

word-disease-cholera = choléra
word-disease-measles = rougeole
word-disease-ebola = Ebola
word-disease-covid-19 = COVID-19
disease-preset-used = { WORD($disease, kind: "disease") }, pour ce que les tables n’indiquent pas : { WORD($disease, kind: "sources") }.
word-sources-cholera = R = 1,8 au début des flambées de district (Zheng et al., International Journal of Infectious Diseases, 2022) ; d’après le modèle MOSAIC de l’Institute for Disease Modeling, un temps de génération de 5 jours, une létalité de 1,95 % des cas notifiés, et 10 % des infections notifiées (24 % des personnes infectées tombent malades, et 42 % d’entre elles consultent) ; les décès sont supposés survenir dans la semaine de leurs cas
word-sources-measles = R0 = 15, milieu de la fourchette souvent citée de 12 à 18, bien que les estimations varient davantage (Guerra et al., Lancet Infectious Diseases, 2017) ; un temps de génération de 11,7 jours (Vink et al., American Journal of Epidemiology, 2014) ; une létalité de 3,03 %, 1,63 %, 0,84 % et 0,67 % à partir de 0, 1, 5 et 10 ans, la deuxième valeur servant quand les âges sont inconnus (Sbarra et al., Lancet Global Health, 2023) ; un délai de 4 jours jusqu’au décès est supposé, car la plupart des décès surviennent la première semaine (Joshi et al., Bulletin de l’OMS, 2009)
word-sources-ebola = R0 = 1,83, comme au Libéria en 2014 (WHO Ebola Response Team, New England Journal of Medicine, 2014) ; un temps de génération de 15,4 jours et un délai de 9,3 jours jusqu’au décès (Nash et al., Lancet Infectious Diseases, 2024) ; une létalité de 63 % chez les patients non vaccinés (Emerging Infectious Diseases 28(6), 2022)
word-sources-covid-19 = la létalité par âge de Levin et al. (European Journal of Epidemiology, 2020), pour la souche initiale ; R0 = 1,5 et 8 jours de l’infection à la guérison, comme dans un scénario de Bubar et al. (Science, 2021) qui comporte une certaine distanciation
disease-fatality-needs-ages = La population n’est pas connue par âge ; les valeurs types de la maladie ({ WORD($disease, kind: "disease") }) ne fournissent donc pas de létalité.
fatalities-disagree = pour { QUOTE($agent) }, fatality doit être égal à case_fatality multiplié par reported_share, qui vaut au plus 1 ; indiquez deux de ces trois valeurs
    .planner = pour { QUOTE($agent) }, la part des personnes infectées qui décèdent doit être égale à la létalité multipliée par la part des infections notifiées, qui vaut au plus 1 ; indiquez deux de ces trois valeurs
beta-too-high = avec une maladie aussi courte, beta dépasserait 50 par semaine
    .planner = avec une maladie aussi courte, chaque cas infecterait plus de 50 personnes par semaine
assumed-reported-share = On a supposé que { PERCENT($share) } des infections sont notifiées
    .advice =  ; indiquez reported_share.
    .planner = { assumed-reported-share }.
assumed-rate =
    On a supposé { $column } = { $value } par semaine dans { $count } { $count ->
        [one] lieu
       *[other] lieux
    } sans valeur
    .advice =  ; fournissez une colonne { $column } ou options.defaults.{ $column }.
    .planner =
        On a supposé un { WORD($column, kind: "column") } de { $value } par semaine dans { $count } { $count ->
            [one] lieu
           *[other] lieux
        } sans valeur.
assumed-nobody-infected =
    On a supposé que personne n’est infecté dans { $count } { $count ->
        [one] lieu
       *[other] lieux
    } sans chiffre ; envoyez des données de cas, ou fournissez une colonne infected ou options.defaults.infected_share.
    .planner =
        On a supposé que personne n’est infecté dans { $count } { $count ->
            [one] lieu
           *[other] lieux
        } sans chiffre, en attendant les données de cas.
infected-column-not-read = { assumed-nobody-infected } Colonnes non lues : { NAMES($headings) }.
    .planner = { assumed-nobody-infected.planner } Colonnes non lues : { NAMES($headings) }.
week-in-substeps = Les taux étant élevés, chaque semaine est calculée en { $substeps } pas.

## Les groupes, et leur population.

groups-from-labels = { TABLE($table) }faute de table de groupes, les groupes sont { LIST($groups) }.
    .planner = Les groupes sont { LIST($groups) }.
too-many-groups = il y a { $count } groupes, et la limite est de { $limit }
groups-begin-at-same-age = un autre groupe commence à cet âge ; laissez la cellule vide pour un groupe à risque
groups-same-fatality = { TABLE($table) }tous les groupes ont la même létalité, et aucune règle ne peut donc savoir qui est à risque
    .advice =  ; fournissez une colonne fatality ou l’option disease.
    .planner = { groups-same-fatality }.
label-is-no-group = { QUOTE($label) } n’est pas un groupe{ SUGGEST($nearest) } ; les groupes sont { LIST($groups) }
band-below-youngest-group = { QUOTE($band) } commence avant le groupe le plus jeune ; ajoutez-en un à partir de 0 an, avec uptake à 0
bands-split =
    { TABLE($table) }{ COUNT($bands) ->
        [one] la tranche { NAMES($bands) } a été répartie
       *[other] les tranches { NAMES($bands) } ont été réparties
    } entre plusieurs groupes, au prorata des années.
bands-share-no-age = { TABLE($table) }les tranches d’âge des lieux n’ont aucune limite en commun ; ajoutez une table de groupes.
bands-overlap = { $band } chevauche { $other } ; retirez l’une des deux tranches
m-read-as-months = { TABLE($table) }le m de { NAMES($bands) } a été lu comme des mois.
m-read-as-males = { TABLE($table) }le m de { NAMES($bands) } a été lu comme le sexe masculin ; écrivez « mois » s’il s’agit de mois.
sexes-partly-together = seule une partie de ces âges est aussi donnée pour les deux sexes réunis ; retirez les lignes par sexe, ou celles des deux sexes
sexes-read-together = { TABLE($table) }seules les lignes des deux sexes réunis ont été lues, sans y ajouter celles de chaque sexe.
more-vaccinated-than-people = il y a plus de vaccinés que les { EXACT($population) } habitants de la ligne
group-at-node = { EXACT($group) } à { QUOTE($node) }
groups-without-rows = { TABLE($table) }aucune ligne ne donne { LIST($gaps) } ; ces effectifs sont donc tenus pour nuls.
people-in-no-group = ses habitants ne sont dans aucun groupe ; donnez-lui des lignes dans people, ou ajoutez une colonne share à groups
    .planner = ses habitants ne sont dans aucun groupe ; donnez-lui des lignes dans le fichier de population par âge
share-missing-for-some = valeur manquante ; indiquez la part de tous les groupes, ou d’aucun
shares-do-not-add-up = la somme des parts est de { NUMBER($total, maximumSignificantDigits: 6) }, et doit être de 1
people-scaled-to-population =
    { TABLE($table) }les effectifs par groupe ont été ajustés à la population dans { $count } { $count ->
        [one] lieu
       *[other] lieux
    } où l’écart dépasse 2 %, comme { QUOTE($node) } : { WHOLE($people) } contre { WHOLE($population) }.

## Les contacts entre groupes.

contacts-without-groups = les contacts ont besoin d’une table groups ou people
contacts-pass-nothing-on = avec ces contacts et ces sensibilités, personne ne peut transmettre la maladie
contacts-lack-columns = la matrice est incomplète : il manque les contacts avec { NAMES($groups) } ; indiquez 0 s’il n’y en a pas
contacts-lack-row = la matrice est incomplète : elle n’a pas de ligne pour { QUOTE($group) }

## Les déplacements.

nobody-travels = Personne ne se déplace : il n’y a ni flux ni coordonnées.
coordinates-missing = valeur manquante ; les déplacements sont calculés à partir des coordonnées de tous les lieux
flows-of-several-periods = cette paire a des lignes pour plusieurs valeurs de { QUOTE($heading) }, or les flux portent sur une seule semaine
    .advice =  ; choisissez-la avec l’option where, ou réglez repeats sur « last » ou « sum »
flows-look-like-shares =
    ces chiffres ressemblent à des { $unit ->
        [percent] pourcentages
       *[shares] parts
    } de la population de chaque origine, et représenteraient alors { WHOLE($people) } personnes
    .advice =  ; réglez l’option flows_are sur { QUOTE($unit) }, ou sur « people »
links-to-self-dropped =
    { TABLE($table) }{ $count } { $count ->
        [one] ligne allant d’un lieu à lui-même a été écartée
       *[other] lignes allant d’un lieu à lui-même ont été écartées
    }.
links-of-nobody-dropped =
    { TABLE($table) }{ $count } { $count ->
        [one] ligne a été écartée
       *[other] lignes ont été écartées
    }, pour des { $table ->
        [routes] aéroports qui ne desservent personne
       *[flows] lieux inhabités ou écartés
    }.
    .planner =
        { $count } { $count ->
            [one] ligne a été écartée
           *[other] lignes ont été écartées
        }, pour des { $table ->
            [routes] aéroports qui ne desservent personne
           *[flows] lieux inhabités ou écartés
        }.
links-summed =
    { TABLE($table) }{ $count } { $count ->
        [one] ligne a été ajoutée à une ligne précédente
       *[other] lignes ont été ajoutées à des lignes précédentes
    } de la même paire.
airports-unused = { TABLE($table) }les aéroports ne servent pas, faute de liaisons aériennes.
    .planner = Les aéroports ne servent pas, faute de liaisons aériennes.
routes-without-airports = les liaisons aériennes ont besoin d’une table d’aéroports
air-passengers-multiplied = L’équation 2 de l’article multiplie les passagers aériens par { NUMBER($factor, maximumSignificantDigits: 3) }
    .advice =  ; l’option air_split: "conserving" conserve leur nombre.
    .planner = { air-passengers-multiplied }.
