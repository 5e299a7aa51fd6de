### Dates and numbered weeks in tables.

## Faults.

date-missing = missing; give a date or a week
not-a-date =
    { QUOTE($value) } is not a date{ $other_order ->
        [true] { " " }in the order of the others
       *[false] { "" }
    }; write it as 2021-02-15 or 2021-W07
date-ambiguous = { QUOTE($value) } can be { DAY($day_first) } or { DAY($month_first) }
    .advice = ; set the option dates to 'day-first' for the first or 'month-first' for the second
date-too-far = too far from the campaign's start
dates-without-start-date = the campaign has no start_date, so give each row its `week` instead
    .planner = the campaign has no start date, so give each row the number of its week instead
week-or-longer =
    { QUOTE($value) } can be { $period ->
        [half-year] half a year
       *[month] a month
    } or a week
    .advice = ; set the option calendar if it is a week. Longer periods need a date and days
    .planner =
        { QUOTE($value) } can be { $period ->
            [half-year] half a year
           *[month] a month
        } or a week; write a week as 2021-W07, and give a longer period its last date and its number of days
week-without-year = { QUOTE($value) } is a week without its year
    .advice = ; set the option year, or name the column of years with columns
no-week-53 =
    { QUOTE($value) } is not a date, since { EXACT($year) } has no week 53{ GIVEN($calendar) ->
        [yes] { " " }in this calendar; set the option calendar to { QUOTE($calendar) }
       *[no] { "" }
    }
    .planner =
        { QUOTE($value) } is not a date, since { EXACT($year) } has no week 53{ $calendar ->
            [iso] { " " }unless weeks begin on Mondays
            [sunday] { " " }unless weeks begin on Sundays
           *[other] { "" }
        }
week-53-of-year-before = { QUOTE($value) } is not a date, since { EXACT($year) } has no week 53; perhaps { EXACT($meant) }'s is meant, whose last days are in January

## What was assumed.

year-taken-from-title = { TABLE($table) }took the year { EXACT($year) } from its title.
    .planner = Took the year { EXACT($year) } from the file's title.
weeks-run-over-new-year = { TABLE($table) }the weeks run over a new year, so took { EXACT($from_week) } to { EXACT($to_week) } as those of { EXACT($year) }.
    .advice = The option year is that of the first week.
weeks-taken-from-sundays =
    { TABLE($table) }took the weeks to begin on Sundays (MMWR, PAHO), since { $by ->
        [heading] their heading says
       *[week-53] only they have its week 53
    }.
weeks-taken-as-iso = { TABLE($table) }took the weeks as ISO's.
    .advice = If they begin on Sundays, set the option calendar.
calendar-in-doubt = { TABLE($table) }took the weeks as ISO's, so week { EXACT($week) } of { EXACT($year) } begins on Monday { DAY($monday) }. If they begin on Sundays (MMWR, PAHO), that is { DAY($sunday) }: set the option calendar to 'sunday', or else to 'iso'.
    .planner = Took the weeks as ISO's, so week { EXACT($week) } of { EXACT($year) } begins on Monday { DAY($monday) }. If they begin on Sundays (MMWR, PAHO), that is { DAY($sunday) }.
dates-outside-their-weeks = { TABLE($table) }the dates under { QUOTE($heading) } are not in the weeks beside them, so went by the weeks.
    .advice = To go by the dates, name that column with the option columns.
