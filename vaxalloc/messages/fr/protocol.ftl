### Les semaines d'une campagne : données de cas, approvisionnement, répartitions, doses administrées, observations et clôtures.

## Les mots du planificateur, pour WORD($policy, kind: "policy") et WORD($setting, kind: "setting").

word-policy-lookahead = Le plus grand effet prévu d’abord
word-policy-attack-rate = Le taux d’attaque le plus élevé d’abord
word-policy-pro-rata = Au prorata de la population
word-policy-priority = Les plus à risque d’abord
word-policy-thompson = Échantillonnage de Thompson (pour la recherche)
word-setting-policy = la règle
word-setting-horizon = l’horizon de prévision
word-setting-objective = ce qu’il faut éviter
word-setting-floor = le minimum garanti
word-setting-max-fraction = le plafond hebdomadaire
word-setting-pack-size = le nombre de doses par flacon
word-setting-carry = le poids de la transmission ultérieure
word-setting-coverage = la couverture vaccinale
word-setting-threshold = le seuil
word-setting-window = la période du taux d’attaque
word-setting-base-budget = l’approvisionnement hebdomadaire

## Les semaines sur lesquelles on peut agir.

campaign-week = { WEEK($week) }
week-not-open = La campagne en est à { WEEK($open_week) } : { WEEK($week) } n’est pas ouverte.
campaign-finished = La campagne s’est achevée avec { WEEK($last_week) } : { WEEK($week) } n’est pas ouverte.
week-not-begun = La campagne en est à { WEEK($open_week) } : { WEEK($week) } n’a pas commencé.
no-allocation = Le pays { QUOTE($agent) } n’a pas de répartition pour { WEEK($week) }. La campagne en est à { WEEK($open_week) }.

## Les lignes sur les lieux d'un pays. Les deux premières entrées suivent les mots « n'est pas ».

node-of-agent = un lieu du pays { QUOTE($agent) }
one-of-groups = l’un des groupes { LIST($groups) }
group-missing-in-row = valeur manquante, alors que d’autres lignes de ce lieu en ont une

## Les compartiments déclarés.

compartments-do-not-add-up = la somme des compartiments est de { EXACT($total) }, mais doit être égale à la population, { EXACT($population) }, à 0,1 % ou deux personnes près
no-infected-given =
    { TABLE($table) }le nombre d’infectés n’est pas donné, donc celui du modèle est utilisé.{ GIVEN($headings) ->
        [yes] { " " }Les autres colonnes de nombres sont { NAMES($headings) }.
       *[no] { "" }
    }
few-recovered = { TABLE($table) }beaucoup moins de guéris que dans le modèle ({ LIST($rows) }). Les autres comptent désormais comme réceptifs. Les guéris doivent comprendre toutes les personnes qu’une dose a protégées ; si les vôtres ne sont que des patients, retirez la colonne.
infected-against = { QUOTE($node) } ({ WHOLE($infected) } contre { WHOLE($expected) } attendus)
surprising-infected = Vérifiez le nombre d’infectés à { LIST($nodes) } : les doses en dépendent.
    .paper = Le nombre d’infectés est loin du nombre attendu à { LIST($nodes) }, et les doses en dépendent.
surprising-total-infected = Vérifiez le nombre d’infectés : { WHOLE($infected) } au total, contre { WHOLE($expected) } attendus.
    .paper = Les infectés sont { WHOLE($infected) } au total, contre { WHOLE($expected) } attendus.

## Les données de cas, à leur envoi.

no-counts-when-simulated = Une campagne simulée connaît son épidémie, et n’a donc pas de surveillance.
no-such-counts = Ces données de cas n’existent pas.
# C'est la première moitié de la phrase `over-limit`.
too-many-stored-counts = Le pays aurait { $count } jours ou semaines de données, tous lieux confondus
word-cases-become = les cas passent de { WHOLE($cases_before) } à { WHOLE($cases_after) }
word-deaths-become = les décès passent de { WHOLE($deaths_before) } à { WHOLE($deaths_after) }
counts-replace-earlier =
    Ces données remplacent des chiffres antérieurs pour { $count } { $count ->
        [one] semaine d’un lieu
       *[other] semaines, tous lieux confondus
    } : { $measures ->
        [both] { word-cases-become }, et { word-deaths-become }
        [cases] { word-cases-become }
        [deaths] { word-deaths-become }
       *[none] ils étaient nuls
    }.
date-far-from-others = Vérifiez la date { QUOTE($value) } ({ LIST($rows) }) : elle est à plus de six mois des autres données et de la semaine ouverte. Les derniers jours de la dernière semaine d’une année peuvent tomber en janvier, tout en appartenant à l’année précédente.
counts-stop-early = Les données de { NAMES($nodes) } s’arrêtent des semaines avant les autres, et sont inconnues ensuite.
    .advice = Si l’absence de chiffre signifie l’absence de cas, donnez à l’option missing la valeur zero.
allocated-before-counts = La répartition de { WEEK($week) } a été faite avant l’arrivée de ces données. Pour en tenir compte, retirez-la et refaites-la.
word-year-of-weeks =
    { $numbered ->
        [true] { " " }Si leurs semaines sont celles d’un calendrier, renseignez l’option year.
       *[false] { "" }
    }
    .planner =
        { $numbered ->
            [true] { " " }Si leurs semaines sont celles d’un calendrier, il faut en indiquer l’année.
           *[false] { "" }
        }
counts-run-ahead = Les données vont jusqu’à { WEEK($last_week) }. Elles sont conservées, et chaque semaine n’utilise que celles qui la précèdent.{ word-year-of-weeks }
    .planner = Les données vont jusqu’à { WEEK($last_week) }. Elles sont conservées, et chaque semaine n’utilise que celles qui la précèdent.{ word-year-of-weeks.planner }
counts-begin-later = Ces données commencent { WEEK($first_week) }, donc aucune ne sert pour { WEEK($open_week) }, qui est ouverte.{ word-year-of-weeks }
    .planner = Ces données commencent { WEEK($first_week) }, donc aucune ne sert pour { WEEK($open_week) }, qui est ouverte.{ word-year-of-weeks.planner }

## Ce sur quoi les estimations reposent.

counts-too-old = Les dernières données datent de { WEEK($week) }, et sont trop anciennes pour renseigner sur le présent. On considère que presque personne n’est infecté.
counts-carried-forward = Les dernières données datent de { WEEK($week) }, et sont prolongées selon leur tendance.
nodes-without-counts = Faute de données pour { WEEK($week) }, ces lieux sont estimés d’après leur passé et les autres lieux : { LIST($nodes) }.
    .advice = Si l’absence de chiffre signifie l’absence de cas, envoyez les données en donnant à l’option missing la valeur zero.
    .planner = { nodes-without-counts } Si l’absence de chiffre signifie l’absence de cas, choisissez de nouveau le fichier, et indiquez-le parmi les autres façons de le lire.
    .paper = { nodes-without-counts }
no-cases-reported = Aucun cas n’est notifié, donc les estimations reposent sur les seuls décès.
nothing-reported =
    Aucun cas ni décès n’est notifié depuis { $weeks } semaines, donc { $earlier_counts ->
        [true] les lieux sont classés d’après les données antérieures
       *[false] on considère que personne n’est infecté
    }.
no-deaths-reported =
    Aucun décès n’est notifié, donc les lieux sont classés d’après les seuls cas, chacun comptant pour { $infections ->
        [4] quatre infections
        [one] { EXACT($infections) } infection
       *[other] { EXACT($infections) } infections
    }.

## L'approvisionnement.

week-outside-campaign = doit être comprise entre 1 et { EXACT($last_week) }, la dernière semaine de la campagne
shipments-in-one-week = une ligne précédente porte sur la même semaine
    .advice = { "\u00A0" }; donnez à l’option repeats la valeur sum ou last
supply-outside-campaign = { TABLE($table) }{ WHOLE($doses) } doses situées hors des semaines de la campagne ont été écartées.
supply-before-start = { TABLE($table) }{ WHOLE($doses) } d’entre elles sont arrivées avant son début. Ajoutez à la semaine ouverte celles qui sont encore en stock.
supply-returned = { TABLE($table) }les doses renvoyées dépassent les doses reçues, donc il n’y en a aucune pour { LIST($weeks) }.
supply-of-closed-weeks = { TABLE($table) }ces semaines sont clôturées, et restent inchangées : { LIST($weeks) }.
supply-unscheduled = { TABLE($table) }ces semaines n’ont plus de livraison prévue, car les lignes remplacent tout le calendrier : { LIST($weeks) }.
    .planner = Ces semaines n’ont plus de livraison prévue, car les lignes remplacent tout le calendrier : { LIST($weeks) }.
allocated-from-supply =
    La répartition de { WEEK($week) } a été faite avec un approvisionnement de { $supply }.{ $live ->
        [true] { " " }Pour le modifier, retirez d’abord la répartition.
       *[false] { "" }
    }

## La répartition.

allocated-otherwise =
    La répartition de { WEEK($week) } a été faite { $differs ->
        [fixed] avec d’autres lieux fixés
       *[compartments] à partir d’autres compartiments
    }.{ $live ->
        [true] { " " }Pour les corriger, retirez d’abord la répartition (DELETE).
       *[false] { "" }
    }
    .planner =
        Un autre plan a été approuvé pour { WEEK($week) }.{ $live ->
            [true] { " " }Pour le modifier, retirez-le d’abord.
           *[false] { "" }
        }
simulated-allocation-stands = Dans une campagne simulée, une répartition est définitive, car ses résultats peuvent être lus aussitôt.
allocation-in-use = Des doses administrées ou des observations sont enregistrées pour { WEEK($week) }. Retirez-les d’abord, ou envoyez un nouveau relevé des doses administrées.
fixed-exceeds-people = seuls { $people } de ses habitants peuvent recevoir une dose : ceux qui sont éligibles, volontaires et ni vaccinés ni déjà prévus, ou qui attendent une deuxième dose
word-cost-of-fixed =
    { WHOLE($cost) } doses{ $wastage ->
        [true] , pertes comprises
       *[false] { "" }
    }
fixed-exceed-budget = il faut { word-cost-of-fixed }, et le stock est de { WHOLE($budget) }
policy-decides-otherwise = La règle { QUOTE($policy) } décide maintenant autrement à partir des mêmes données.
version-decided-otherwise = La version { $version } a pris cette décision, et { QUOTE($policy) } décide maintenant autrement à partir des mêmes données.

## Les avertissements sur une décision. Ils figurent aussi sur la note de décision.

no-counts-for-attack-rate = Il n’y a pas de données de cas, donc les taux d’attaque sont ceux de l’épidémie du modèle.
no-counts-for-forecast = Il n’y a ni données de cas ni déclaration pour cette semaine, donc la répartition suit l’épidémie du modèle.
word-no-deaths-averted =
    Ces doses n’évitent aucun décès dans la prévision, et sont donc réparties { $by_priority ->
        [true] selon la priorité des groupes
       *[false] uniformément
    }.
no-deaths-averted = { word-no-deaths-averted } Des infections ont-elles été notifiées ?
    .paper = { word-no-deaths-averted }
doses-left-by-threshold =
    { WHOLE($doses) } doses { $keeps ->
        [true] restent en stock
       *[false] sont perdues
    }, car aucun autre lieu pouvant en recevoir n’atteint { EXACT($threshold) } cas pour 100 000 habitants dans sa dernière semaine connue.
no-node-takes-doses = Aucun lieu ne peut recevoir de doses : chacun est entièrement vacciné, ou ne peut utiliser un flacon entier.
doses-without-cases = La plupart de ces doses vont à des lieux sans aucun cas notifié ces quatre dernières semaines. Leur ordre repose sur des indices faibles : leurs cas antérieurs, leurs voisins et leur taille.
word-doses-concentrated =
    { GIVEN($name) ->
        [yes] { QUOTE($name) }
       *[no] { QUOTE($node) }
    } reçoit { PERCENT($doses_share) } des doses, pour { PERCENT($people_share) } de la population.
doses-concentrated = { word-doses-concentrated } Si ce lieu ne peut en administrer autant en une semaine, abaissez le plafond hebdomadaire (max_fraction) ou relevez le minimum garanti.
    .planner = { word-doses-concentrated } Si ce lieu ne peut en administrer autant en une semaine, abaissez le plafond hebdomadaire ou relevez le minimum garanti.
    .paper = { word-doses-concentrated }
word-floor-bound =
    { $bound ->
        [register] le registre
       *[renewal] la limite de renouvellement
    }
below-floor = Sous le minimum garanti, car { word-floor-bound } ou le stock de cette semaine ne permet pas de l’atteindre : { LIST($nodes) }.

## Les doses administrées.

dispatch-sheet-of-other-week = c’est le bordereau d’expédition de { WEEK($sheet_week) } ; envoyez celui de { WEEK($week) }
deliveries-exceed-budget = il faut { $cost } doses, et le stock est de { $budget }
doses-exceed-willing = plus de premières doses que de personnes volontaires et pas encore vaccinées
doses-exceed-people = plus de doses que ses { $people } habitants
second-doses-exceed-doses = plus que les doses de la ligne
deliveries-after-close = L’épidémie de { WEEK($week) }, qui est clôturée, reste inchangée. Les doses administrées, le stock et le registre suivent ce relevé, de même que l’efficacité estimée.
simulated-deliveries-stand = Dans une campagne simulée, envoyez plutôt un nouveau relevé des doses administrées.
no-deliveries = Il n’y a pas de relevé des doses administrées pour { WEEK($week) }.

## Les comptes qui ne tombent pas juste.

transfers-exceed-supply = Pour { WEEK($week) }, ses transferts de { WHOLE($given) } doses sont maintenus, mais son approvisionnement n’est que de { WHOLE($supply) }. Le reste est pris sur son stock et sur ce qu’il reçoit.
transfers-unfunded = Pour { WEEK($week) }, le pays a donné aux autres { WHOLE($doses) } doses de plus qu’il n’en avait, donc le total des stocks dépasse d’autant ce qui existe.
stock-shortfall = Pour { WEEK($week) }, { WHOLE($spent) } doses ont été utilisées, et le stock était de { WHOLE($budget) }. La fiche de stock indique le déficit.
first-doses-beyond-uptake = Pour { WEEK($week) }, il y a plus de premières doses que de personnes volontaires et pas encore vaccinées à { LIST($nodes) }. Le registre ne compte personne deux fois.
second-doses-without-first = Pour { WEEK($week) }, il y a plus de deuxièmes doses que de personnes ayant reçu la première à { LIST($nodes) }. Le relevé d’une semaine antérieure a-t-il été oublié ?
    .paper = Pour { WEEK($week) }, il y a plus de deuxièmes doses que de personnes ayant reçu la première à { LIST($nodes) }.
second-doses-not-owed = Pour { WEEK($week) }, moins de deuxièmes doses étaient dues que le plan n’en prévoyait à { LIST($nodes) }. Les autres comptent comme premières doses, sauf si le relevé indique second_doses.
    .planner = Pour { WEEK($week) }, moins de deuxièmes doses étaient dues que le plan n’en prévoyait à { LIST($nodes) }. Les autres comptent comme premières doses, sauf si le relevé les indique comme deuxièmes doses.
earlier-warnings =
    Les semaines antérieures ont { $count } { $count ->
        [one] autre avertissement
       *[other] autres avertissements
    }.

## Les observations.

sample-needs-vaccine = { TABLE($table) }un échantillon ne compte que dans une campagne dotée d’un vaccin.
observed-without-doses = { QUOTE($node) } n’a reçu aucune dose pendant { WEEK($week) }
no-observation =
    Il n’y a pas d’observation pour { WEEK($week) }{ GIVEN($nodes) ->
        [yes] { " " }à { LIST($nodes) }
       *[no] { "" }
    }.

## La clôture d'une semaine.

agents-absent = La clôture de { WEEK($week) } attend { LIST($agents) }.
    .advice = Pour clôturer quand même, donnez à "absent" la valeur "decide" ou "skip".
agent-finding = Pays { QUOTE($agent) } : { $finding }
since-allocation = Depuis sa répartition : { $finding }
agent-gain = { QUOTE($agent) } ({ NUMBER($times, minimumFractionDigits: 1, maximumFractionDigits: 1) } fois)
transfers-double-budget = Les transferts font au moins doubler l’approvisionnement hebdomadaire de { LIST($agents) }.

## Les tests rétrospectifs.

backtest-lacks-history = L’historique est trop court pour un test rétrospectif. Il faut { $weeks } semaines de données comportant un cas, puis des données pour les { $horizon } semaines suivantes.
backtest-weeks = Les décisions sont prises de { WEEK($first_week) } à { WEEK($last_week) }, chaque fois comme en première semaine de campagne, et jugées sur la protection directe. Les périodes se chevauchent, donc une faible avance peut être due au hasard.
backtest-without-coverage = La règle { QUOTE(WORD($policy, kind: "policy")) } répartit ses doses uniformément, sans objectif de couverture.
