### Les données de cas et de décès, à leur lecture.

## Un lieu, tel que les autres messages le nomment.

node-id = { QUOTE($node) }
node-with-name = { QUOTE($node) } ({ EXACT($name) })
    .planner = { QUOTE($name) }

## Les chiffres à vérifier avant que des doses ne les suivent.

surprising-count =
    { $node } pour { WEEK($week) }{ GIVEN($first_day) ->
        [yes] , à partir du { DAY($first_day) }
       *[no] { "" }
    } ({ word-count-against })
    .planner = { $node } pour { WEEK($week) } ({ word-count-against })
word-count-against =
    { GIVEN($against) ->
        [yes] { WHOLE($count) } contre { WHOLE($against) }
       *[no] { WHOLE($count) }
    }
word-check-counts = Vérifiez les { WORD($measure, kind: "measure") } à { LIST($counts) }
    .paper =
        { COUNT($counts) ->
            [1] { word-check-counts }
            [2] { word-check-counts }
           *[other] Vérifiez les { WORD($measure, kind: "measure") } de plusieurs lieux
        }
counts-exceed-people = { word-check-counts } : ils dépassent le nombre d’habitants. La population est-elle exacte, ou donnée en milliers ?
    .paper = { word-check-counts.paper } : ils dépassent le nombre d’habitants. La population est-elle exacte, ou donnée en milliers ?
counts-backlog = { word-check-counts } : après une semaine à zéro, ils ressemblent à un rattrapage de notification, et sont étalés sur celle-ci.
    .paper = { word-check-counts.paper } : après une semaine à zéro, ils ressemblent à un rattrapage de notification, et sont étalés sur celle-ci.
counts-leap = { word-check-counts } : bien plus que les semaines précédentes, comme après une erreur de saisie ou un rattrapage. Une telle semaine isolée pèse peu.
    .paper = { word-check-counts.paper } : bien plus que les semaines précédentes, comme après une erreur de saisie ou un rattrapage. Une telle semaine isolée pèse peu.
counts-new-outbreak = { word-check-counts } : bien plus que les semaines précédentes. Ce chiffre est pris pour une nouvelle flambée ; corrigez-le s’il s’agit d’une erreur de saisie.
    .paper = { word-check-counts.paper } : bien plus que les semaines précédentes. Ce chiffre est pris pour une nouvelle flambée.
counts-above-others = { word-check-counts } : bien plus qu’ailleurs, par rapport à la population.
    .paper = { word-check-counts.paper } : bien plus qu’ailleurs, par rapport à la population.
counts-drop = { word-check-counts } : bien moins que les semaines précédentes ; la notification est peut-être incomplète.
    .paper = { word-check-counts.paper } : bien moins que les semaines précédentes ; la notification est peut-être incomplète.
counts-partial-week = { word-check-counts } : seule une partie de la semaine est notifiée. Elle est extrapolée, ou écartée s’il en manque plus de la moitié.
    .advice = Si un jour sans ligne n’a eu aucun cas, envoyez les données avec l’option missing réglée sur « zero ».
    .planner = { counts-partial-week } Si un jour sans ligne n’a eu aucun cas, choisissez de nouveau le fichier et indiquez-le sous « Autres façons de le lire ».
    .paper = { word-check-counts.paper } : seule une partie de la semaine est notifiée. Elle est extrapolée, ou écartée s’il en manque plus de la moitié.
counts-negative-week = { word-check-counts } : c’est une correction négative, et la semaine est donc tenue pour inconnue.
    .paper = { word-check-counts.paper } : c’est une correction négative, et la semaine est donc tenue pour inconnue.

## La première moitié d'une phrase sur une limite.

too-many-node-weeks =
    { $source ->
        [counts] Les données couvrent
        [zeros] Avec les zéros, les données couvriraient
       *[reply] Choisissez un lieu ou des semaines, car il y a
    } { $count } semaines-lieux, dont chacune compte pour cinq
