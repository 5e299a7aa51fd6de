## Le rapprochement des lieux d'une table avec ceux du monde.

places-set-aside =
    { TABLE($table) }{ $rows } { $rows ->
        [one] ligne a été écartée
       *[other] lignes ont été écartées
    } à votre demande{ GIVEN($places) ->
        [yes] { " " }({ NAMES($places) })
       *[no] { "" }
    }{ GIVEN($held) ->
        [yes] , ce qui laisse de côté { LIST($held, join: "and") }.
       *[no] .
    }
renamed-to-unknown = { QUOTE($node) } n’est pas un lieu connu, et aucun nom ne peut donc lui être associé{ SUGGEST($nearest) }
aliases-used = { TABLE($table) }noms associés comme lors d’un envoi précédent : { NAMES($names) }.
place-shared = { TABLE($table) }les chiffres d’un même nom ont été répartis entre { NAMES($nodes) }.
place-shared-equally = { TABLE($table) }la population de { NAMES($nodes) } n’est pas entièrement connue ; les chiffres de leur nom commun ont donc été répartis à parts égales.
too-many-shared-rows = répartir ces noms donnerait plus de { $limit } lignes ; envoyez le fichier en plusieurs parties
namesakes-told-apart = { TABLE($table) }des lignes de même nom diffèrent sous { QUOTE($heading) } et ont donc été lues comme des lieux distincts : { NAMES($nodes) }.
place-in-several-areas = { TABLE($table) }les lignes de { NAMES($nodes) } diffèrent sous { QUOTE($heading) }, mais chaque nom a été lu comme un seul lieu. Vérifiez qu’aucun autre lieu ne porte le même nom.
    .advice = { " " }Pour en distinguer un, donnez à `rename` son nom suivi de cette valeur entre parenthèses.
places-may-be-row-numbers = { TABLE($table) }les lieux ont été lus sous { QUOTE($heading) }, mais { QUOTE($other) } en désigne d’autres. Vérifiez quelle colonne les contient.
nodes-added-from-people = { TABLE($table) }lieux ajoutés sans contour : { NAMES($nodes) }.
nodes-without-outline = { TABLE($table) }il n’y a ni contour ni position pour { NAMES($nodes) } ; les déplacements sont donc calculés depuis le centre des autres lieux.
shared-totals-run-on = { TABLE($table) }les cumuls de { NAMES($nodes) } figurent sous des noms différents selon les dates, et ont été lus comme une seule série par lieu. Si le cumul d’un nom repart de zéro, envoyez plutôt les nouveaux cas.
