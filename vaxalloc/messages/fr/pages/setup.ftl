### La préparation d’une riposte.

## La page.

setup-back = ← Toutes les campagnes
setup-title = Planifier une riposte
setup-example = Remplir avec un exemple fictif
setup-step-outbreak = 1. La maladie et la livraison
setup-step-places = 2. Les lieux
setup-step-round = 3. Le tour de vaccination
setup-places-about = Il vous faut la population de chaque lieu (district, zone de santé…), par âge si possible. Un fichier GeoJSON ou un shapefile zippé fournit les contours de la carte. Utilisez les mêmes codes ou noms que dans votre fichier de cas.
setup-file-nodes = Lieux : des contours, ou un tableau
setup-file-people = Population par lieu, si elle est dans un fichier à part
setup-file-groups = Tranches d’âge ou groupes à risque, avec leur acceptation du vaccin et leur risque
setup-file-contacts = Contacts entre les groupes
setup-file-flows = Déplacements entre les lieux
setup-file-agents = Pays et approvisionnement de chacun, s’il y en a plusieurs
setup-further-tables = Autres tableaux (facultatifs)
setup-reading = Lecture en cours…
setup-understood = Ce qui a été compris
setup-more = Règle de répartition et autres réglages
setup-start = Lancer la campagne
setup-example-name = Choléra au { $country } (exemple fictif)

## Les lieux, tels qu’ils ont été compris.

setup-places = Lieux
setup-place = Lieu
setup-people = Population
setup-share = Part
setup-groups = Tranches d’âge
setup-group = Tranche d’âge
setup-no-groups = aucune
setup-countries = Pays
setup-no-map = Il n’y aura pas de carte, car les lieux n’ont ni contours ni coordonnées.

## Les questions sur l’épidémie et le tour de vaccination.

setup-disease = Maladie
setup-disease-hint = Ce choix reprend les paramètres publiés de la maladie, et propose le reste.
setup-another-disease = Autre
setup-fatality = Létalité parmi les cas notifiés, en %
setup-fatality-hint = Telle qu’elle figure dans vos rapports de situation.
setup-generation = Jours entre un cas et le suivant
setup-generation-hint = C’est l’intervalle sériel. Un ordre de grandeur suffit : vos cas notifiés donnent la tendance.
setup-doses = Doses
setup-doses-hint = Pour l’ensemble des lieux. Vous pourrez saisir d’autres livraisons plus tard.
setup-comes = Elles arrivent
setup-comes-once = En une seule livraison
setup-comes-weekly = Chaque semaine
setup-first-day = Premier jour de la semaine à planifier
setup-first-day-hint =
    { GIVEN($week) ->
        [yes] Il s’agit de { $week }.{ " " }
       *[no] { "" }
    }Seuls les cas antérieurs à ce jour sont utilisés. Pour une épidémie passée, prenez le lendemain de vos dernières données.
setup-name = Nom
setup-name-hint = Il figure en tête des pages et de la note de décision.
setup-lead = Semaines avant le tour
setup-lead-hint = De la décision à l’administration des doses. Lors d’épidémies passées, chaque semaine a coûté environ 6 % du bénéfice.
setup-from-age = Âge minimal, en années
setup-from-age-hint = 0,5 correspond à six mois. Laissez vide s’il n’y a pas de limite.
setup-below-age = Âge limite (exclu), en années
setup-below-age-hint = Laissez vide s’il n’y a pas de limite.
setup-no-ages = Vos lieux n’ont pas de tranches d’âge : toute la population est donc considérée comme cible. Si seuls certains âges sont vaccinés, ramenez la couverture vaccinale à leur part dans la population.
setup-efficacy = Efficacité du vaccin, en %
setup-wastage = Taux de perte, en %
setup-wastage-hint = Sur les doses expédiées. Ce n’est que notre estimation : indiquez la vôtre.
setup-vial = Doses par flacon
setup-vial-hint = Chaque lieu reçoit des flacons entiers.
setup-schedule = Doses par personne
setup-schedule-hint = La protection est comptée dès la première.
setup-one-dose = Une
setup-two-doses = Deux
setup-interval = Semaines entre les doses
setup-interval-hint = Les deuxièmes doses arrivées à échéance sont prioritaires.
setup-unused = Les doses non utilisées
setup-unused-kept = Restent en stock
setup-unused-lost = Sont perdues
setup-weeks = Durée totale, en semaines
setup-weeks-hint = La campagne prend fin ensuite.
setup-sharing = Partage entre les pays
setup-sharing-hint = Tout transfert est affiché avant la clôture de la semaine.
setup-sharing-none = Chacun garde ses doses
setup-sharing-pool = Un cinquième en commun, là où il est le plus utile
setup-default-name = Riposte à l’épidémie
setup-efficacy-placeholder = Valeur provisoire : indiquez celle de votre vaccin.

## Chaque maladie : son nom, le nom proposé pour la campagne, et la source de l’efficacité du vaccin.

word-disease-title-cholera = Choléra
word-disease-title-measles = Rougeole
word-disease-title-ebola = Ebola
word-disease-title-covid-19 = COVID-19
word-response-cholera = Riposte au choléra
word-response-measles = Riposte à la rougeole
word-response-ebola = Riposte à Ebola
word-response-covid-19 = Riposte à la COVID-19
word-efficacy-source-cholera = Une dose protège à 60 % pendant un an (Xu et al. 2025).
word-efficacy-source-measles = Une dose protège à 84 % entre 9 et 11 mois, et à 92 % ensuite (Uzicanin et Zimmerman 2011).
word-efficacy-source-ebola = Valeur provisoire. Le vaccin contre Ebola est d’ordinaire administré aux contacts, ce qui n’est pas planifié ici.

## Les questions sur la règle de répartition.

setup-policy = Quels lieux sont prioritaires
setup-policy-hint = La première règle tient compte des cas de chaque lieu, de sa tendance, des années passées et de ses voisins. Le plan montre ce que chaque règle aurait donné sur vos propres données.
setup-objective = Ce qu’il faut éviter
setup-objective-hint = Les cas, lorsque les décès sont trop rares pour servir de guide.
setup-objective-cases = Les cas
setup-objective-deaths = Les décès
setup-objective-susceptible = Les personnes non protégées
setup-horizon = Horizon de prévision, en semaines
setup-horizon-hint = À compter de la décision.
setup-window = Période du taux d’attaque, en semaines
setup-window-hint = 260 semaines donnent une liste des points chauds.
setup-style = Comment les lieux sont servis
setup-style-hint = Vacciner des lieux entiers protège directement le plus de personnes. Si la transmission est forte, en vacciner beaucoup en partie peut éviter davantage de cas.
setup-style-whole = Des lieux entiers, l’un après l’autre
setup-style-parts = De nombreux lieux, en partie
setup-coverage = Couverture vaccinale, en %
setup-coverage-hint = De la population cible de chaque lieu retenu.
setup-floor = Minimum garanti, en %
setup-floor-hint = Chaque lieu reçoit au moins ce pourcentage de sa part au prorata de la population.
setup-cap = Plafond hebdomadaire, en %
setup-cap-hint = Aucun lieu ne vaccine plus que cette part de sa population en une semaine.
setup-threshold = Seuil
setup-threshold-hint = Cas pour 100 000 habitants qu’un lieu doit compter dans sa dernière semaine. 0 : aucun seuil. Le seuil épidémique de l’OMS pour la méningite est de 10.
