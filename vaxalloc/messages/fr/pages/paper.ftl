### La note de décision.

paper-print = Imprimer la note
paper-languages = Langue de la note
paper-unnamed = Pour qu’un nom y figure, ajoutez cette personne comme signataire dans Paramètres, puis faites-lui approuver le plan.
paper-kicker = Décision de répartition des vaccins pour { $week }
paper-untitled = Campagne de vaccination
paper-round = Tour
paper-round-text =
    { $week }, { GIVEN($coverage) ->
        [yes] pour { PERCENT($coverage) } des { $eligible } dans chaque lieu qui reçoit un tour complet
       *[no] ouvert aux { $eligible }
    }.
paper-decision = Décision
paper-decision-text =
    Sur { ranked-doses } en stock, { WHOLE($shipped) } { WHOLE($shipped) ->
        [one] va
       *[other] vont
    } à { $some } { $some ->
        [one] lieu
       *[other] lieux
    } sur { $all }, pour vacciner { plan-people }.
paper-counts = Données
paper-counts-text =
    Elles s’arrêtent à { $week }, renseignée pour { $some } { $some ->
        [one] lieu
       *[other] lieux
    } sur { $all }.
paper-counts-cases =
    Cette seule semaine compte { WHOLE($cases) } { WHOLE($cases) ->
        [one] cas notifié
       *[other] cas notifiés
    }.
paper-counts-partial = Pour { $places } de ces lieux, seuls certains jours sont notifiés.
paper-expected = Effet attendu
paper-expected-text =
    Environ { ROUGHLY($cases) } { ROUGHLY($cases) ->
        [one] cas notifié évité
       *[other] cas notifiés évités
    } ({ plan-interval }) par protection directe, dans un délai de { place-window } après la décision. Il s’agit de l’estimation d’un modèle.
paper-curve =
    { $cases ->
        [true] Cas
       *[false] Décès
    } notifiés par semaine
paper-places = Lieux et doses
paper-dense = Chaque lieu est suivi de sa population, entre parenthèses, puis des doses à expédier. Le bordereau d’expédition donne les personnes à vacciner et les flacons.
paper-in-part = (en partie)
paper-by-hand = (modifié)
paper-population = Population
paper-rank = Rang
paper-groups = Groupes
paper-second = Deuxièmes doses
paper-shipped = Doses à expédier
paper-vials = Flacons
paper-rates =
    Les taux portent sur { $weeks ->
        [one] la semaine qui précède
       *[other] les { $weeks } semaines qui précèdent
    } la décision.
paper-changes = Modifications de la proposition
paper-remarks = Remarques sur les données
paper-assumptions = Hypothèses
paper-name = Nom et fonction
paper-signature = Signature
paper-date = Date

## Les hypothèses d'un plan. Les éléments d'une ligne forment une liste.

assumed-separator = {"\u00A0; "}
assumed-disease = Maladie
assumed-fatality =
    létalité supposée de { NUMBER($share, style: "percent", maximumSignificantDigits: 3) } des cas notifiés{ $grouped ->
        [true] {" "}si tous les groupes sont également touchés
       *[false] {""}
    }
assumed-fatality-counted = { assumed-fatality } (les données comptent au total { WHOLE($deaths) } décès pour { WHOLE($cases) } cas)
assumed-reported = { PERCENT($share) } des infections sont notifiées
assumed-days =
    { NUMBER($days, maximumSignificantDigits: 3) } { NUMBER($days, maximumSignificantDigits: 3) ->
        [one] jour
       *[other] jours
    }
assumed-generation = { assumed-days } entre un cas et le suivant
assumed-to-death = { assumed-days } entre le cas et le décès
assumed-vaccine = Vaccin
assumed-efficacy = efficacité supposée de { PERCENT($share) }
assumed-one-dose = une dose
assumed-two-doses = deux doses à { place-window } d’intervalle
assumed-wastage = { PERCENT($share) } de pertes
assumed-vial = { ranked-doses } par flacon
assumed-no-rings = planifié pour des lieux entiers, bien qu’il soit d’ordinaire destiné aux contacts
assumed-keeps =
    les doses inutilisées { $keeps ->
        [true] se conservent
       *[false] sont perdues
    }
assumed-no-register = aucun registre des personnes vaccinées n’est tenu
assumed-lead =
    { $weeks ->
        [0] la semaine de la décision
       *[other] { place-window } après la décision
    }
assumed-open-to = ouvert aux { $eligible }
assumed-protection = la protection commence deux semaines plus tard
assumed-lookahead =
    { $rule } : { $objective ->
        [infections] cas
        [susceptible] personnes non protégées
       *[deaths] décès
    }, sur { place-window }
assumed-attack-rate = { $rule }, sur { place-window }
assumed-whole-places = lieux entiers, jusqu’à { PERCENT($share) } de la population cible
assumed-parts = un lieu peut n’être servi qu’en partie
assumed-floor = minimum garanti de { PERCENT($share) } de la part de chaque lieu
assumed-cap = au plus { PERCENT($share) } d’un lieu par semaine
assumed-threshold = seulement à partir de { $threshold } cas pour 100 000 habitants en une semaine

## La population cible. D'autres phrases placent « des », « les » ou « aux » devant ces entrées.

eligible-all = personnes de tous âges
eligible-from = personnes de { $from } et plus
eligible-below = personnes de moins de { $below }
eligible-between = personnes de { $from } à moins de { $below }
eligible-months = { ROUGHLY($months) } mois
eligible-years =
    { $years } { $years ->
        [one] an
       *[other] ans
    }
