### Les dates et les semaines numérotées dans les tableaux.

## Les erreurs.

date-missing = valeur manquante ; indiquez une date ou une semaine
not-a-date =
    { QUOTE($value) } n’est pas une date{ $other_order ->
        [true] { " " }écrite dans le même ordre que les autres
       *[false] { "" }
    } ; écrivez-la sous la forme 2021-02-15 ou 2021-W07
date-ambiguous = { QUOTE($value) } peut désigner le { DAY($day_first) } ou le { DAY($month_first) }
    .advice =  ; réglez l’option dates sur « day-first » dans le premier cas, ou sur « month-first » dans le second
date-too-far = la date est trop éloignée du début de la campagne
dates-without-start-date = la campagne n’a pas de date de début ; indiquez donc pour chaque ligne le numéro de sa semaine
week-or-longer =
    { QUOTE($value) } peut désigner { $period ->
        [half-year] un semestre
       *[month] un mois
    } ou une semaine
    .advice =  ; s’il s’agit d’une semaine, précisez l’option calendar. Une période plus longue demande les colonnes date et days
    .planner =
        { QUOTE($value) } peut désigner { $period ->
            [half-year] un semestre
           *[month] un mois
        } ou une semaine ; écrivez une semaine sous la forme 2021-W07, et indiquez pour une période plus longue sa date de fin et son nombre de jours
week-without-year = { QUOTE($value) } est une semaine sans année
    .advice =  ; précisez l’option year, ou désignez la colonne des années avec columns
no-week-53 =
    { QUOTE($value) } n’est pas une date, car { EXACT($year) } n’a pas de semaine 53{ GIVEN($calendar) ->
        [yes] { " " }dans ce calendrier ; réglez l’option calendar sur { QUOTE($calendar) }
       *[no] { "" }
    }
    .planner =
        { QUOTE($value) } n’est pas une date, car { EXACT($year) } n’a pas de semaine 53{ $calendar ->
            [iso] , sauf si les semaines commencent le lundi
            [sunday] , sauf si les semaines commencent le dimanche
           *[other] { "" }
        }
week-53-of-year-before = { QUOTE($value) } n’est pas une date, car { EXACT($year) } n’a pas de semaine 53 ; il s’agit peut-être de celle de { EXACT($meant) }, dont les derniers jours tombent en janvier

## Ce qui a été supposé.

year-taken-from-title = { TABLE($table) }l’année { EXACT($year) } a été tirée du titre du fichier.
    .planner = L’année { EXACT($year) } a été tirée du titre du fichier.
weeks-run-over-new-year = { TABLE($table) }les semaines sont à cheval sur deux années ; les semaines { EXACT($from_week) } à { EXACT($to_week) } ont donc été attribuées à { EXACT($year) }.
    .advice = L’option year désigne l’année de la première semaine.
weeks-taken-from-sundays =
    { TABLE($table) }les semaines sont supposées commencer le dimanche (MMWR, OPS), car { $by ->
        [heading] leur en-tête l’indique
       *[week-53] seul ce calendrier a la semaine 53 du fichier
    }.
weeks-taken-as-iso = { TABLE($table) }les semaines ont été lues comme des semaines ISO.
    .advice = Si elles commencent le dimanche, précisez l’option calendar.
calendar-in-doubt = { TABLE($table) }les semaines ont été lues comme des semaines ISO : la semaine { EXACT($week) } de { EXACT($year) } commence donc le lundi { DAY($monday) }. Si elles commencent le dimanche (MMWR, OPS), c’est le { DAY($sunday) } : réglez l’option calendar sur « sunday », ou sinon sur « iso ».
    .planner = Les semaines ont été lues comme des semaines ISO : la semaine { EXACT($week) } de { EXACT($year) } commence donc le lundi { DAY($monday) }. Si elles commencent le dimanche (MMWR, OPS), c’est le { DAY($sunday) }.
dates-outside-their-weeks = { TABLE($table) }les dates sous { QUOTE($heading) } ne tombent pas dans les semaines indiquées à côté ; ce sont donc les semaines qui ont été retenues.
    .advice = Pour retenir les dates, désignez cette colonne avec l’option columns.
