### Les paramètres, le vaccin et la règle de répartition d'une campagne.

## Les paramètres impossibles à respecter.

coverage-with-floor = vacciner des lieux entiers ne laisse pas de minimum garanti à chaque lieu ; mettez floor à 0, ou n’indiquez pas coverage
    .planner = vacciner des lieux entiers ne laisse pas de minimum garanti à chaque lieu ; mettez ce minimum à 0, ou renoncez aux lieux entiers
horizon-within-lead =
    la prévision s’arrête avant que des doses administrées avec un délai de { $lead_weeks } { $lead_weeks ->
        [one] semaine
       *[other] semaines
    } puissent agir ; allongez-la
setting-cannot-be-met = ces paramètres sont impossibles à respecter pour le pays { QUOTE($agent) } : { $obstacle }
round-exceeds-cap = un tour à { QUOTE($node) } vaccine une part de { NUMBER($fraction, maximumSignificantDigits: 3) } de sa population, et max_fraction vaut { EXACT($max_fraction) } ; relevez ce plafond, ou abaissez coverage
    .planner = un tour à { QUOTE($node) } vaccine { PERCENT($fraction, digits: 1) } de sa population, et le plafond hebdomadaire est de { PERCENT($max_fraction, digits: 1) } ; relevez-le, ou abaissez la couverture vaccinale
floor-exceeds-cap = le lieu { QUOTE($node) } aurait besoin de { NUMBER($doses, maximumSignificantDigits: 6) } doses, mais ne peut en recevoir que pour une part de { EXACT($max_fraction) } de ses { EXACT($population) } habitants ; abaissez floor, ou relevez max_fraction
    .planner = { QUOTE($node) } aurait besoin de { WHOLE($doses) } doses, mais ne peut en recevoir que pour { PERCENT($max_fraction, digits: 1) } de ses { WHOLE($population) } habitants ; abaissez le minimum garanti, ou relevez le plafond hebdomadaire
floors-exceed-budget = en flacons entiers, les minimums garantis coûtent { EXACT($cost) }, et la dotation est de { EXACT($budget) } ; abaissez floor ou pack_size
    .planner = en flacons entiers, les minimums garantis demandent { WHOLE($cost) } doses, et le stock est de { WHOLE($budget) } ; abaissez le minimum garanti ou le nombre de doses par flacon
no-node-takes-a-pack = aucun lieu ne peut recevoir un flacon de { $pack_size } doses dans la limite de max_fraction et d’une dotation de { EXACT($budget) }
    .planner = aucun lieu ne peut recevoir un flacon de { $pack_size } doses dans la limite du plafond hebdomadaire et d’un stock de { WHOLE($budget) }
forecast-too-many-steps = Une prévision contiendrait { $cells } lieux et groupes multipliés par { $steps } pas de temps

## Les remarques sur les paramètres.

nodes-below-one-pack = Ces lieux sont trop petits pour un flacon de { $pack_size } doses en une semaine, et ne reçoivent donc rien : { LIST($nodes) }. Rattachez-les à un voisin, ou abaissez pack_size.
    .planner = Ces lieux sont trop petits pour un flacon de { $pack_size } doses en une semaine, et ne reçoivent donc rien : { LIST($nodes) }. Rattachez-les à un voisin, ou abaissez le nombre de doses par flacon.
    .paper = Ces lieux sont trop petits pour un flacon de { $pack_size } doses en une semaine, et ne reçoivent donc rien : { LIST($nodes) }.
whole-places-unordered = La règle { $policy } ne classe pas les lieux ; les lieux entiers sont donc pris dans l’ordre de leurs identifiants.
    .planner = La règle { QUOTE(WORD($policy, kind: "policy")) } ne classe pas les lieux ; les lieux entiers sont donc pris dans l’ordre de leurs identifiants.
whole-places-trade-off = Vacciner des lieux entiers tire le meilleur parti de la protection directe. Là où la transmission est forte, cela peut éviter moins de cas qu’une répartition uniforme des mêmes doses.

## Le vaccin.

world-has-no-ages = le monde n’a pas d’âges ; donnez-lui une table people par âge, ou n’indiquez pas d’âges
    .planner = la population des lieux n’est pas connue par âge ; fournissez un fichier de population par âge, ou n’indiquez pas d’âges
nobody-eligible = personne, dans ces lieux, n’est à la fois de cet âge et disposé à se faire vacciner
groups-without-ages = Ces groupes n’ont pas d’âges, et sont tenus pour éligibles : { LIST($groups) }.

## Les extensions, et les règles que l'on écrit soi-même.

plugin-not-installed = La règle { QUOTE($policy) } provient d’une extension qui n’est pas installée. Installez son paquet et redémarrez le service, ou choisissez une autre règle.
policy-not-loaded = La règle { QUOTE($policy) } ne peut pas être chargée : { $cause }
policy-function-not-given = La fonction de la règle { QUOTE($policy) } n’a pas été fournie.
policy-error = { $cause }
policy-failed-in-week = La règle { QUOTE($policy) }, pour le pays { QUOTE($agent) } et { WEEK($week) }, { $failure }
policy-raised = a levé l’exception { $cause }
scores-not-numbers = a renvoyé { $type }, et non des nombres.
scores-wrong-shape = a renvoyé un tableau de forme { $shape }, et non { $expected }.
scores-nan = a renvoyé NaN.

## Un vaccin dont les chiffres se contredisent.

ages-out-of-order = max_age doit être supérieur à min_age
    .planner = l’âge maximal doit être supérieur à l’âge minimal
due-again-before-second-dose = again_after_weeks doit être supérieur à interval_weeks
    .planner = une personne ne peut pas être à revacciner avant sa deuxième dose

## Une répartition sous forme de fichier.

workbook-reply-too-long = Un classeur peut avoir { $limit } lignes, et celui-ci en aurait { $count }. Demandez un fichier CSV.
dhis2-needs-dates = DHIS2 a besoin de dates, et la campagne n’a pas de start_date
    .planner = DHIS2 a besoin de dates, et la campagne n’a pas de date de début
dhis2-has-no-such-weeks =
    DHIS2 n’a pas de semaines commençant un { $weekday ->
        [1] lundi
        [2] mardi
        [3] mercredi
        [4] jeudi
        [5] vendredi
        [6] samedi
       *[7] dimanche
    }, comme celles de cette campagne
dhis2-needs-data-element = indiquez l’identifiant de l’élément de données des doses prévues
dhis2-needs-combo = indiquez-en une pour chaque groupe, comme dans { QUOTE($example) }
