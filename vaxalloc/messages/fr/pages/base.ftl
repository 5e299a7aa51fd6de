### Ce dont toutes les pages se servent.

loading = Chargement…
try-again = Réessayer
service-unreachable = Le service est injoignable. Est-il toujours en marche ?
service-answered = Le service a répondu { EXACT($status) }.
proxy-refused-size = Le fichier dépasse la taille permise par un proxy placé devant le service. Demandez à son administrateur de relever cette limite.

## Les tableaux.

show-more = Afficher la suite (encore { $rows })
total = Total
ordinal =
    { $rank }{ NUMBER($rank, type: "ordinal") ->
        [one] er
       *[other] e
    }

## Une semaine en étiquette, puis dans une phrase.

week-number = semaine { EXACT($week) }
week-before-start =
    { $weeks ->
        [one] semaine précédant le début
       *[other] { $weeks } semaines avant le début
    }
word-date-until = { " " }au{ " " }
the-week-of = la semaine du { $days }
the-week-number = la semaine { EXACT($week) }
the-week-before-start =
    { $weeks ->
        [one] la semaine précédant le début
       *[other] la { $weeks }e semaine avant le début
    }

## Un nombre saisi.

number-missing = Saisissez un nombre.
number-unreadable = Écrivez le nombre sous la forme { $example }.
number-not-whole = Saisissez un nombre entier.
number-out-of-range = Saisissez un nombre entre { $min } et { $max }.
