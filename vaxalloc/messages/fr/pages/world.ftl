### Une campagne de plusieurs pays, et un pays d'une campagne simulée.

world-all-campaigns = ← Toutes les campagnes
world-progress =
    { $finished ->
        [true] { $weeks } sur { $weeks }, terminée
       *[false] { $week } sur { $weeks }
    }
world-about =
    { $simulated ->
        [true] Campagne simulée
       *[false] Campagne réelle
    }{ GIVEN($world) ->
        [yes] { " " }sur « { $world } »
       *[no] { "" }
    }, { $places ->
        [one] { $places } lieu
       *[other] { $places } lieux
    }.
world-rules =
    { GIVEN($sharing) ->
        [yes] Règle : { $policy }. Partage : { $sharing }.
       *[no] Règle : { $policy }.
    }
world-modelled = Les infections et les décès indiqués ici sont issus d’un modèle, et non de notifications.
world-open-week = Semaine en cours : { $progress }
world-week = Semaine { EXACT($week) }
world-people = Personnes
world-doses = Doses
world-policy = Règle
world-place = Lieu
world-places = Lieux
world-country = Pays

## Faire avancer une simulation.

world-advance-title = Faire avancer la simulation
world-weeks-to-advance = Semaines à simuler
world-advance = Avancer
world-advanced = Semaines simulées
world-playing = Simulation de la semaine { $week } sur { $weeks }
world-stop = Arrêter

## Les pays.

world-countries = Pays
world-budget-doses = Dotation (doses)
world-this-week = Cette semaine
world-status =
    { $status ->
        [allocated] réparti
        [finished] terminé
       *[waiting] en attente
    }
world-waiting =
    { $waiting ->
        [0] Tous les pays ont réparti leurs doses : la semaine { $week } peut être clôturée.
       *[other] La semaine { $week } attend { $waiting } pays sur { $countries }.
    }
world-search-waiting = Cherchez « en attente » pour en voir la liste.
world-find-country = Chercher un pays

## Totaux et courbes.

world-deaths = Décès modélisés
world-infected-now = Infectés actuels (modèle)
world-doses-given = Doses administrées
world-over-time = Évolution
world-no-curves = Les courbes apparaissent après la clôture de la première semaine.
world-susceptible = Personnes réceptives (modèle)
world-infected = Personnes infectées (modèle)
world-deaths-so-far = Décès cumulés (modèle)
world-doses-a-week = Doses par semaine
world-compare = Comparer avec
world-nothing = rien
world-download-weeks = Télécharger les semaines (CSV)
world-weeks-file = semaines.csv
world-difference =
    Sur { $weeks ->
        [one] { $weeks } semaine
       *[other] { $weeks } semaines
    }, le modèle donne à cette campagne { $difference } que « { $name } ».
world-fewer = { $deaths } décès de moins ({ PERCENT($share) })
world-more = { $deaths } décès de plus ({ PERCENT($share) })

## Face aux autres règles.

world-beside =
    Face aux autres règles, après { $weeks ->
        [one] { $weeks } semaine
       *[other] { $weeks } semaines
    }
world-policies = Règles
world-run-deaths = Décès
world-infections = Infections
world-fewer-deaths = Décès en moins
world-baseline = référence
world-illustration = Le monde et les doses sont les mêmes pour chacune. L’épidémie est une illustration, et non une prévision.

## La carte.

world-map = Carte
world-show = Afficher
world-show-infected = Personnes infectées
world-show-efficiency = Efficacité estimée
world-infected-rate = Personnes infectées pour 100 000 habitants
world-dose-rate = Doses de la semaine pour 100 habitants
world-efficiency = Efficacité estimée des doses
world-none = aucune
world-nobody = lieu inhabité

## Le partage.

world-sharing = Partage
world-balance =
    En semaine { $week }, { $getting ->
        [one] { $getting } pays reçoit
       *[other] { $getting } pays reçoivent
    } au net { WHOLE($doses) ->
        [one] { WHOLE($doses) } dose
       *[other] { WHOLE($doses) } doses
    } de la part { $giving ->
        [one] d’un autre
       *[other] de { $giving } autres
    }.
world-get-most = Reçoivent le plus
world-give-most = Donnent le plus
world-of-own-supply = Part de sa dotation propre
world-who-gives = Qui donne des doses à qui
world-no-transfers = Aucune dose n’est transférée en semaine { $week }.
world-transferred =
    En semaine { $week }, { WHOLE($doses) ->
        [one] { WHOLE($doses) } dose change
       *[other] { WHOLE($doses) } doses changent
    } de pays, en { $transfers ->
        [one] { $transfers } transfert
       *[other] { $transfers } transferts
    }.
world-largest-transfers = Les plus importants, du donateur au bénéficiaire

## Clôture d'une semaine, jetons et suppression.

world-absent = Pays qui n’ont pas réparti leurs doses
world-absent-decide = Répartir à leur place, selon leur règle
world-absent-skip = Ne leur donner aucune dose cette semaine
world-transfers = Transferts
world-from = De
world-to = Vers
world-flagged = Points signalés dans les rapports des pays
world-none-flagged = Aucun rapport n’appelle de vérification.
world-closing-makes =
    La clôture entraîne { $transfers ->
        [one] { $transfers } transfert
       *[other] { $transfers } transferts
    } pour la semaine prochaine.
world-close = Clôturer la semaine { $week }
world-close-question = Clôturer la semaine { $week } ? Elle ne pourra pas être rouverte.
world-close-is-final = Une semaine clôturée ne peut pas être rouverte. Ses cas notifiés et ses doses administrées peuvent encore être corrigés.
world-token = Jeton
world-token-explained = Qui se connecte avec le jeton de ce pays peut en gérer la semaine, sauf la clôture, et ne voit aucun autre pays.
world-issue-token = Créer un nouveau jeton
world-token-question = Tout jeton antérieur de ce pays cessera de fonctionner. Continuer ?
world-new-token = Nouveau jeton
world-copy-token = Copiez-le maintenant : il ne sera plus affiché.
world-delete = Supprimer cette campagne
world-delete-question = Supprimer définitivement la campagne, avec toutes ses semaines et ses données de cas ?

## Estimations et dotation d'un pays.

world-about-country =
    Population : { $people }, dans { $places ->
        [one] { $places } lieu
       *[other] { $places } lieux
    }. Règle : { $policy }. Les chiffres sont ceux d’un modèle, et non une prévision.
world-beliefs = Estimations de l’efficacité
world-beliefs-explained = Chaque point est la moyenne estimée, et son trait l’intervalle à 95 %, qui se resserre à chaque rapport.
world-find-belief = Chercher une estimation
world-no-such-place = Aucun lieu ne porte ce nom.
world-most-observed = Les { $most } lieux les plus observés, sur { $places }
world-by-place = Par lieu
world-protecting = Doses qui protègent
world-download-beliefs = Télécharger les estimations (CSV)
world-beliefs-file = estimations-{ $agent }.csv
world-budget = Dotation
world-no-budget = La courbe de la dotation apparaît après la clôture de la première semaine.
world-budget-over-time = Évolution de la dotation
world-after-sharing = Après partage
world-own-supply = Dotation propre

## La répartition d'une semaine.

world-allocation = Répartition
world-allocation-of = Répartition de la semaine
world-not-allocated = Aucune dose n’a été répartie en semaine { $week }.
world-preview = Aperçu : rien n’est encore réparti.
world-spent =
    Sur { WHOLE($budget) ->
        [one] { WHOLE($budget) } dose
       *[other] { WHOLE($budget) } doses
    }, { WHOLE($spent) ->
        [one] { WHOLE($spent) } va
       *[other] { WHOLE($spent) } vont
    } à { $dosed ->
        [one] { $dosed } lieu
       *[other] { $dosed } lieux
    } sur { $places }.
world-second-doses =
    Parmi elles, { WHOLE($second) ->
        [one] { WHOLE($second) } est une deuxième dose
       *[other] { WHOLE($second) } sont des deuxièmes doses
    }.
world-were-given =
    { WHOLE($given) ->
        [one] { WHOLE($given) } a été administrée
       *[other] { WHOLE($given) } ont été administrées
    }.
world-find-place = Chercher un lieu
world-of-doses = Part des doses
world-of-people = Part de la population
world-given = Administrées
world-by-group = Par groupe
world-dosed = Vaccinés à ce jour
world-why = Pourquoi
world-download-allocation = Télécharger la répartition (CSV)
world-allocation-file =
    { $preview ->
        [true] repartition-{ $agent }-semaine-{ EXACT($week) }-apercu.csv
       *[false] repartition-{ $agent }-semaine-{ EXACT($week) }.csv
    }
world-simple-rules = Face à des règles simples
world-rule = Règle
world-this-allocation = Cette répartition ({ $policy })
world-expected-averted = Décès évités attendus
world-trust-order =
    Grâce aux premières doses de cette semaine, sur { $weeks ->
        [one] { $weeks } semaine
       *[other] { $weeks } semaines
    }. Dans les épidémies réelles, de tels chiffres se trompent souvent d’un facteur supérieur à trois : fiez-vous à leur ordre plus qu’à leur valeur.

## Pourquoi un lieu reçoit ses doses. $elsewhere est l'une des deux premières propositions.

world-why-others-higher = d’autres lieux ou groupes sont prioritaires cette semaine
world-why-more-elsewhere =
    { GIVEN($doses) ->
        [yes] les doses sont plus utiles ailleurs, où il en faut au plus environ { $doses } pour éviter un décès
       *[no] les doses sont plus utiles ailleurs
    }
world-why-nothing = Rien : { $elsewhere }.
world-why-no-first = Pas de premières doses : { $elsewhere }.
world-why-beyond = Au-delà, { $elsewhere }.
world-why-nobody-due = Rien : personne ici n’attend de dose.
world-why-no-doses = Rien : aucune dose n’est distribuée cette semaine.
world-why-floor-small = Son minimum garanti est inférieur à un flacon.
world-why-second =
    { WHOLE($second) ->
        [one] { WHOLE($second) } est une deuxième dose arrivée
       *[other] { WHOLE($second) } sont des deuxièmes doses arrivées
    } à échéance.
world-why-efficiency =
    { $policy ->
        [thompson] Efficacité tirée au sort selon l’estimation : { PERCENT($efficiency) }.
        [greedy] Efficacité estimée : { PERCENT($efficiency) }.
       *[other] Efficacité récente : { PERCENT($efficiency) }.
    }
world-why-point = Il faut { $doses } doses pour réduire d’un point la part des personnes réceptives.
world-why-incidence = Nouvelles infections par semaine pour 100 000 habitants : { $rate }.
world-why-population = { $people } habitants : les lieux les plus peuplés passent en premier.
world-why-even =
    { GIVEN($group) ->
        [yes] La même part du groupe { $group } que partout ailleurs.
       *[no] La même part de la population que partout ailleurs.
    }
world-why-score = Son score est de { $score }.
world-why-averts =
    { GIVEN($group) ->
        [yes] Dans le groupe { $group }
       *[no] Ici
    }, le nombre de doses pour éviter un décès en { $weeks ->
        [one] { $weeks } semaine
       *[other] { $weeks } semaines
    } est d’environ { $doses }.
world-why-averts-too = Il est de { $doses } dans le groupe { $group }.
world-why-covers =
    { GIVEN($groups) ->
        [yes] Groupes ainsi couverts : { $groups }.
       *[no] Cela couvre toutes les personnes à vacciner.
    }
world-why-floor = Il reçoit le minimum garanti, soit { PERCENT($floor) } de sa part au prorata de la population.
world-why-spare = La prévision ne voit presque aucun décès à éviter : les doses restantes vont aux personnes les plus à risque.
world-why-cap = Il atteint le plafond hebdomadaire, soit { PERCENT($cap) } de sa population.
world-why-further = Une dose de plus serait plus utile ailleurs.
world-why-run-out = Les doses s’épuisent ici.
