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

## Les lieux et les chiffres d'un tableau de données de cas.

one-of-the-nodes = l’un des lieux
file-has-places = ce choix vaut pour un fichier sans lieux, or celui-ci en a sous { QUOTE($heading) }
    .advice =  ; utilisez where
chosen-node-unknown = { QUOTE($node) } n’est pas l’un des lieux{ SUGGEST($nearest) }
no-cases-or-deaths = le tableau ne contient aucun nombre de cas ni de décès
counts-are-rates = c’est un taux, or les { WORD($measure, kind: "measure") } se comptent en personnes ; envoyez les effectifs
counts-are-rolling-sums = d’après { QUOTE($window) }, chaque ligne contient les { WORD($measure, kind: "measure") } de plusieurs jours, que la suivante reprend ; envoyez les chiffres quotidiens, ou une ligne par semaine
negative-counts-as-corrections = { TABLE($table) }les nombres négatifs de { WORD($measure, kind: "measure") } ont été pris pour des corrections, qui diminuent le total de leur semaine : { LIST($rows) }.

## Les jours que couvre un chiffre.

days-not-whole = indiquez un nombre entier de jours
periods-overlap = ses jours chevauchent ceux d’une autre ligne de ce lieu, et compteraient deux fois
monthly-dates-unclear = les dates sont espacées d’un mois
    .advice =  ; pour répartir ces chiffres par jour, indiquez avec l’option dated si une date est le premier (« first ») ou le dernier (« last ») jour de son mois
    .planner = les dates sont espacées d’un mois ; pour répartir ces chiffres par jour, indiquez si une date est le premier ou le dernier jour de son mois
periods-from-rhythm = { TABLE($table) }d’après le rythme de leurs dates, les chiffres de { NAMES($nodes) } couvrent { LIST($days) } jours, sur lesquels ils ont été répartis.
dates-taken-as-weeks = { TABLE($table) }chaque date a été prise pour une semaine, la dernière allant du { DAY($first_day) } au { DAY($last_day) }.
    .advice = Si c’est une erreur, réglez l’option dated sur « first » ou « last ».
dates-without-rhythm = { TABLE($table) }certaines dates n’ont pas de rythme régulier ; chacune a donc été prise pour un seul jour, et une semaine pour la somme de ses lignes. Une colonne « days » permet d’en décider autrement.

## Les cumuls.

word-say-if-cumulative = réglez l’option cumulative sur « true » si c’est le cas, ou sur « false » s’il s’agit de nouveaux cas ou décès
running-totals-fall = ces chiffres baissent trop souvent pour être des cumuls
    .advice =  ; réglez l’option cumulative sur « false », ou sur la mesure qui est cumulée
running-totals-by-heading = d’après l’en-tête, ce sont des cumuls
    .advice =  ; { word-say-if-cumulative }
running-totals-by-shape = ces chiffres ne baissent presque jamais, et ressemblent donc à des cumuls
    .advice =  ; { word-say-if-cumulative }
counts-rarely-fall = { TABLE($table) }la colonne { QUOTE($heading) } ne baisse presque jamais, et pourrait contenir des cumuls
    .advice =  ; { word-say-if-cumulative }.
    .planner = { counts-rarely-fall }.
counts-never-fall = { TABLE($table) }la colonne { QUOTE($heading) } ne baisse jamais, et pourrait contenir des cumuls
    .advice =  ; { word-say-if-cumulative }.
    .planner = { counts-never-fall }.
taken-as-running-totals = { TABLE($table) }la colonne { QUOTE($heading) } a été lue comme des cumuls. Un premier cumul élevé ne sert que de point de départ : on ignore de quand datent ses cas, qui ne comptent donc dans aucune semaine.
running-totals-new-baseline = { TABLE($table) }certains cumuls de { QUOTE($heading) } suivent le précédent de plus de six mois. Ils forment un nouveau point de départ, et la hausse entre les deux ne compte dans aucune semaine.

## Les listes linéaires.

word-name-died = désignez la date du décès ou l’issue comme died, avec l’option columns
counts-are-row-numbers = ces chiffres numérotent les lignes
    .advice =  ; si chaque ligne est un cas, activez l’option line_list
died-if-without-column = died_if a besoin d’une colonne
    .advice =  ; { word-name-died }
    .planner = choisissez la colonne qui donne l’issue ou la date du décès
line-list-without-deaths = { TABLE($table) }la liste n’indique aucun décès
    .advice =  ; { word-name-died }.
    .planner = La liste n’indique aucun décès. Pour les compter, choisissez la colonne qui donne l’issue ou la date du décès.
outcomes-not-deaths = { TABLE($table) }aucun décès n’a été compté pour { NAMES($outcomes) }.
death-outcome-absent = { TABLE($table) }aucune issue n’est { QUOTE($died_if) }, et aucun décès n’est donc compté ; les issues sont { NAMES($outcomes) }.
outcomes-without-dates = la colonne contient des issues, et non des dates ; réglez l’option died_if sur celle qui est un décès parmi { NAMES($outcomes) }
    .planner = la colonne contient des issues, et non des dates ; indiquez laquelle est un décès parmi { NAMES($outcomes) }
nodes-not-in-line-list =
    { TABLE($table) }{ $count ->
        [one] { $count } lieu n’a aucune ligne ; ses données restent donc inchangées.
       *[other] { $count } lieux n’ont aucune ligne ; leurs données restent donc inchangées.
    }
    .advice = Si la liste les couvre aussi, réglez l’option missing sur « zero ».
