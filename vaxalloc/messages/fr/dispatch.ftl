### Le bordereau d’expédition.

dispatch-title =
    { $trial ->
        [true] Essai, à ne pas expédier, pour la semaine { EXACT($week) }
       *[false] Bordereau d’expédition de la semaine { EXACT($week) }
    }
dispatch-dated-title = { $title } : du { DAY($first) } au { DAY($last) }
dispatch-round =
    { $people ->
        [one] Le tour a lieu en semaine { EXACT($week) }, pour { $eligible } : { $people } personne à vacciner.
       *[other] Le tour a lieu en semaine { EXACT($week) }, pour { $eligible } : { $people } personnes à vacciner.
    }
dispatch-dated-round =
    { $people ->
        [one] Le tour a lieu du { DAY($first) } au { DAY($last) }, pour { $eligible } : { $people } personne à vacciner.
       *[other] Le tour a lieu du { DAY($first) } au { DAY($last) }, pour { $eligible } : { $people } personnes à vacciner.
    }
dispatch-wastage = Les doses à expédier tiennent compte d’un taux de perte de { PERCENT($wastage) }.
dispatch-vials = Doses par flacon : { EXACT($doses) } ; les flacons d’un lieu figurent sur sa première ligne.
dispatch-how-to-fill =
    { $two_doses ->
        [true] Dans la dernière colonne, inscrivez toutes les doses réellement administrées, ou 0, et dans la précédente, combien d’entre elles étaient des deuxièmes doses.
       *[false] Dans la dernière colonne, inscrivez les doses réellement administrées, ou 0.
    }
dispatch-footer = Page { $page } sur { $pages }

## La population cible.

dispatch-all-ages = les personnes de tous âges
dispatch-ages-from = les personnes âgées d’au moins { $least }
dispatch-ages-below = les personnes de moins de { $below }
dispatch-ages-between = les personnes de { $least } à moins de { $below }
dispatch-months = { EXACT($months) } mois
dispatch-years =
    { $years ->
        [one] { EXACT($years) } an
       *[other] { EXACT($years) } ans
    }

## Les en-têtes. Un bordereau renvoyé est relu grâce à eux : un en-tête publié ne doit plus changer,
## et tous doivent être différents. Ce sont des littéraux, que le catalogue brouillé laisse intacts.

dispatch-heading = { WORD($column, kind: "dispatch") }
word-dispatch-sheet = { "bordereau" }
word-dispatch-node = { "code du lieu" }
word-dispatch-name = { "nom" }
word-dispatch-group = { "tranche d’âge" }
word-dispatch-shipped = { "doses à expédier" }
word-dispatch-vials = { "flacons" }
word-dispatch-people = { "personnes à vacciner" }
word-dispatch-second-planned = { "dont 2es doses" }
word-dispatch-second-given = { "2es doses administrées" }
word-dispatch-given = { "doses administrées" }
word-dispatch-total = { "Total" }
