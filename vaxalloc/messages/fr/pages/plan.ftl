### Le premier écran du planificateur.

word-tab-plan = Plan
word-tab-counts = Cas notifiés
word-tab-stock = Stock
word-tab-rounds = Tours
word-tab-history = Historique
word-tab-settings = Paramètres
word-tab-model = Modèle
desk-tabs = Campagne
desk-all-campaigns = ← Toutes les campagnes
desk-all-countries = ← Tous les pays
desk-ended = La campagne est terminée.
desk-week = Planification de la semaine { $week } sur { $weeks }
desk-week-dated = { desk-week } : { $days }
desk-link-unusable = Les modifications de ce lien sont incomplètes ou portent sur une autre semaine : elles sont ignorées.
desk-approved-differs = Les cas notifiés ou le stock ont changé au dernier moment : la liste approuvée est différente. Relisez-la.
desk-not-approved = Rien n’a été approuvé : les cas notifiés ou le stock ont changé, et la liste aussi. Relisez-la.
desk-back = Retour au plan
desk-paper = Note de décision
desk-dispatch = Bordereau d’expédition
desk-dispatch-file = bordereau-semaine-{ EXACT($week) }.xlsx
desk-approved-by = Approuvé par { $who } le { $when }.
desk-by-coordinator = le coordinateur
desk-by-agent = le détenteur du jeton du pays

## L'étape suivante.

next-label = À faire :
next-file-waits =
    Un fichier de { $counts ->
        [true] cas notifiés
       *[false] livraisons
    } est choisi, mais pas enregistré. Enregistrez-le ou retirez-le avant d’approuver.
next-to-file = Voir le fichier
next-no-plan = Aucun plan ne peut être établi. { $problem }
next-no-stock = Il n’y a aucune dose en stock.
next-approved = { desk-approved-by } Imprimez la note et faites-la signer.
next-ended = La campagne est terminée. Vous pouvez encore consulter et corriger ses tours.
next-counts-stale = Les dernières données portent sur { $week }. Envoyez-en de plus récentes, s’il y en a.
next-counts-missing = Envoyez les cas notifiés par lieu. Les années précédentes sont utiles.
next-to-counts = Envoyer les cas notifiés
next-for-coordinator = Relisez la liste et modifiez-la au besoin. Pour qu’un nom figure sur la note, faites-la approuver par un signataire désigné.
next-to-approvers = Ajouter un signataire
next-for-approver = Relisez la liste, modifiez-la au besoin, puis approuvez-la.
next-for-others = Relisez la liste. Il revient à un signataire de l’approuver.
next-approve = Approuver ce plan
next-withdraw = Retirer l’approbation
next-withdraw-question = Retirer l’approbation ? Elle restera dans l’historique.
next-later-week = Planifier une semaine ultérieure
next-end = la fin de la campagne
next-move = Avancer
next-move-question =
    Clôturer toutes les semaines avant { $week } ? Elles ne pourront plus être planifiées, et les doses non approuvées { $keeps ->
        [true] resteront en stock
       *[false] seront perdues
    }. Les cas notifiés et les doses administrées pourront encore être corrigés.

## Les chiffres, la carte et la courbe.

plan-stock = Doses en stock
plan-stock-left = il en reste { WHOLE($doses) } après ce plan
plan-places = Lieux retenus
plan-some-of = { $some } sur { $all }
plan-people =
    { WHOLE($people) } { WHOLE($people) ->
        [one] personne
       *[other] personnes
    }
plan-to-reach =
    { plan-people } à vacciner{ GIVEN($second) ->
        [yes] , dont { WHOLE($second) } pour une deuxième dose
       *[no] {""}
    }
plan-latest = Cas de la dernière semaine
plan-latest-partial = { $week }, notification incomplète
plan-latest-change =
    { $week }, en { $rising ->
        [true] hausse
       *[false] baisse
    } de { PERCENT($change) }
plan-latest-none = pas encore de données
plan-averted = Cas que le plan peut éviter
plan-about = environ { ROUGHLY($cases) }
plan-interval = intervalle à 80 % : de { ROUGHLY($low) } à { ROUGHLY($high) }
plan-rate = Cas pour 100 000 par semaine
plan-map = Où vont les doses
plan-curve = Cas par semaine
plan-span = Afficher
plan-span-half-year = Six mois
plan-span-two-years = Deux ans
plan-span-all = Tout
plan-curve-legend = Les barres sont les cas notifiés, et leur éventuelle partie claire, les cas encore attendus. La ligne est la prévision, sans ces doses, pour les lieux qui notifient. Son intervalle à 80 % peut dépasser le haut du graphique.
plan-no-curve = La courbe épidémique apparaîtra dès qu’il y aura des cas notifiés.
plan-no-counts = Il n’y a pas encore de cas notifiés : cette liste repose sur le seul tableau des lieux.
plan-noted = Remarques jointes à la décision
plan-to-note = Avant d’approuver
plan-which = Quels lieux, et pourquoi
plan-round =
    { $rule }. Le tour a lieu { $week }{ $lead ->
        [0] {""}
        [one] , { $lead } semaine après la décision
       *[other] , { $lead } semaines après la décision
    }, pour { GIVEN($coverage) ->
        [yes] { PERCENT($coverage) } des { $eligible }
       *[no] les { $eligible }
    }.

## Le tableau des lieux.

ranked-name = Lieux
ranked-order = Nº
ranked-place = Lieu
ranked-to-reach = Personnes à vacciner
ranked-rate = Taux d’attaque
ranked-month = Cas en 4 semaines
ranked-weeks = 16 dernières semaines
ranked-trend = Tendance
ranked-year = Cas en 52 semaines
ranked-doses =
    { WHOLE($doses) } { WHOLE($doses) ->
        [one] dose
       *[other] doses
    }
ranked-in-part = en partie
ranked-find = Chercher un lieu
ranked-hint = Choisissez un lieu pour en voir les raisons.
ranked-hint-open = Choisissez un lieu pour en voir les raisons, l’exclure, l’ajouter ou fixer ses doses.
ranked-legend =
    Le taux d’attaque, suivi de son rang, est le nombre de cas notifiés pour 100 000 habitants et par semaine, sur { $weeks ->
        [one] la dernière semaine
       *[other] les { $weeks } dernières semaines
    }. { ranked-legend-trend } Chaque petite courbe a sa propre échelle.
ranked-legend-trend = La tendance compare les cas des 2 dernières semaines à ceux des 2 précédentes.
ranked-legend-star = {"*"} Certains jours n’ont pas été notifiés : le taux est calculé sur les autres.
ranked-change = Modification
ranked-leave-out = L’exclure
ranked-whole-round = Lui attribuer un tour complet
ranked-set = Fixer le nombre de personnes à vacciner
ranked-reason = Motif, qui sera consigné
ranked-apply = Modifier le plan
ranked-refused = Cette modification est impossible. { $problem }

## Pourquoi un lieu reçoit ce qu'il reçoit.

place-trend-new = nouveau
place-trend-level = stable
place-is-set = Fixé : { $reason }
place-is-out = Exclu : { $reason }
place-is-done = Couvert par un tour précédent
place-is-below = Sous le seuil
place-is-begun = Commencé lors d’un tour précédent
place-is-silent = Pas de données récentes
place-no-counts = Ce lieu de { plan-people } n’a pas de données pour les 4 dernières semaines.
place-cases = { WHOLE($cases) } cas au cours des 4 dernières semaines, pour { plan-people }.
place-window =
    { $weeks } { $weeks ->
        [one] semaine
       *[other] semaines
    }
place-rate =
    Sur { $incomplete ->
        [true] les jours notifiés de la dernière période de { place-window }
       *[false] { place-window }
    }, cela fait { $rate } cas pour 100 000 habitants par semaine : { $rank } sur { $places }.
place-fortnights = Les 2 dernières semaines comptent { WHOLE($last) } cas, contre { WHOLE($before) } les 2 précédentes.
place-years =
    Cas des 52 dernières semaines : { $last }{ GIVEN($earlier) ->
        [yes] . Années précédentes : { $earlier }
       *[no] {""}
    }.
place-unknown = inconnu
place-set = Fixé manuellement à { ranked-doses } : { $reason }
place-out = Exclu manuellement : { $reason }
place-nobody-eligible = Personne ici n’est à la fois éligible et accessible.
place-target-reached = Les tours précédents, réalisés ou planifiés, y atteignent l’objectif de couverture vaccinale de { PERCENT($coverage) }, ou presque.
place-covered = Les tours précédents, réalisés ou planifiés, couvrent toutes les personnes qui peuvent y être vaccinées à ce jour, ou presque.
place-below = Sa dernière semaine est sous le seuil de { $threshold } cas pour 100 000 habitants.
place-no-stock = Le stock s’épuise avant d’arriver à ce lieu. Un tour complet y vaccinerait { plan-people }.
place-passed-over = La règle ne lui attribue rien, bien qu’il reste des doses. Un tour complet y vaccinerait { plan-people }.
place-whole = Ce lieu reçoit un tour complet : { plan-people }.
place-part = Ce lieu reçoit des doses pour { WHOLE($doses) } des { plan-people } qui pourraient être vaccinées.
place-second = Pour { WHOLE($doses) } d’entre elles, il s’agit de la deuxième dose.
place-stock-ends = Le stock s’épuise ici, et toute nouvelle livraison ira d’abord à ce lieu.
place-cap = C’est le plafond hebdomadaire, soit { PERCENT($share) } de sa population.
place-floor = C’est le minimum garanti, soit { PERCENT($share) } de sa part au prorata de la population.
place-group-run = { $first } à { $last }
place-groups = Groupes : { $groups }.
place-averted =
    Selon le modèle, cela éviterait environ { ROUGHLY($cases) } { ROUGHLY($cases) ->
        [one] cas notifié
       *[other] cas notifiés
    } ({ plan-interval }).

## À côté du tableau.

evidence-changes = Vos modifications
evidence-none = Aucune.
evidence-none-yet = Aucune. Choisissez un lieu dans le tableau pour le modifier.
evidence-change =
    { $place } : { GIVEN($people) ->
        [yes] { plan-people }
       *[no] exclu
    }. { $reason }
evidence-undo = Annuler
evidence-undo-named = Annuler la modification pour { $place }
evidence-no-cost = Elles ne changent presque pas le nombre de cas évités.
evidence-cost = Avec elles, le plan évite environ { $difference }, selon le modèle.
evidence-difference =
    { ROUGHLY($cases) } cas de { $fewer ->
        [true] moins
       *[false] plus
    } ({ PERCENT($share) })
evidence-link = Avant leur approbation, seul ce navigateur les conserve. Envoyez ce lien au signataire
evidence-delay = Une semaine de retard
evidence-delay-cost = Si le tour a lieu une semaine plus tard, il évite environ { $difference }.
evidence-needs = Il faut pour cela des cas notifiés et des doses à répartir.
evidence-past = Résultats des règles dans le passé
evidence-backtest = Test rétrospectif
evidence-rule = Règle
evidence-in-use = { $rule } (règle utilisée)
evidence-averted = Cas évités
evidence-ahead = Mieux que le prorata
evidence-legend =
    Les mêmes doses, réparties à { $weeks } { $weeks ->
        [one] date passée
       *[other] dates passées
    } de vos propres données, puis évaluées sur les cas qui ont suivi. Un faible écart peut être dû au hasard.
