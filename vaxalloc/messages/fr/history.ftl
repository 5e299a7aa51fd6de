### Les lignes de l'historique qui disent ce qu'un pays a modifié.

## Les éléments communs. Une liste ne garde que ses premiers éléments, les plus grands d'abord.

word-place-name =
    { GIVEN($name) ->
        [yes] { $name }
       *[no] { $node }
    }
word-count-of-places =
    { COUNT($places) } { COUNT($places) ->
        [one] lieu
       *[other] lieux
    }
place = { word-place-name }

## Les répartitions.

place-doses = { word-place-name } ({ WHOLE($doses) })
place-fixed =
    Les doses pour { word-place-name } ont été fixées à { WHOLE($doses) } : { $reason }{ $punctuated ->
        [true] { "" }
       *[false] .
    }
word-allocation-places =
    { GIVEN($places) ->
        [yes] { " " }Doses par lieu : { LIST($places) }.
       *[no] { "" }
    }{ SENTENCES($fixed) }
word-allocation = { WHOLE($doses) } doses pour { word-count-of-places }, selon la règle { QUOTE(WORD($policy, kind: "policy")) }.{ word-allocation-places }
allocation-approved = A approuvé { word-allocation }
allocation-approved-at-close = A approuvé à la clôture { word-allocation }
allocation-withdrawn = A retiré ce que { $approved_by } avait approuvé : { word-allocation }

## Les données de cas.

count-revised =
    { WORD($measure, kind: "measure") } à { word-place-name } pour { WEEK($week) }, { GIVEN($after) ->
        [yes] de { $before } à { $after }
       *[no] { $before } auparavant et désormais sans chiffre
    }
word-counts-revised =
    { GIVEN($changes) ->
        [yes] { " " }Modifications : { LIST($changes, join: "semicolon") }.
       *[no] { "" }
    }
counts-sent =
    A envoyé { $count } { $count ->
        [one] chiffre nouveau ou révisé
       *[other] chiffres nouveaux ou révisés
    } pour { word-count-of-places }, { GIVEN($first_day) ->
        [yes] du { DAY($first_day) } au { DAY($last_day) }
       *[no] de { WEEK($first_week) } à { WEEK($last_week) }
    }. Lieux : { LIST($places) }.{ word-counts-revised }{ SENTENCES($skipped) }
counts-unchanged = A envoyé un fichier sans aucun chiffre nouveau ou révisé.{ SENTENCES($skipped) }
counts-withdrawn =
    A retiré les données de cas { COUNT($weeks) ->
        [0] de toutes les semaines
        [1] de la semaine { LIST($weeks) }
       *[other] des semaines { LIST($weeks) }
    }. Lieux : { LIST($places) }.{ word-counts-revised }

## L'approvisionnement.

supply-changed =
    { GIVEN($after) ->
        [yes] { WHOLE($after) } doses
       *[no] la quantité habituelle
    } pour { WEEK($week) } (au lieu de { GIVEN($before) ->
        [yes] { WHOLE($before) }
       *[no] la quantité habituelle
    })
supply-set = A fixé l’approvisionnement : { LIST($changes) }.

## Les doses administrées.

doses-changed = { word-place-name } passe de { WHOLE($before) } à { WHOLE($after) }
word-deliveries-replaced =
    { $replaces ->
        [deliveries] relevé précédent
       *[plan] plan
    }
deliveries-recorded =
    A enregistré { WHOLE($doses) } doses administrées dans { word-count-of-places } : { LIST($places) }. { GIVEN($changes) ->
        [yes] Par rapport au { word-deliveries-replaced }, { LIST($changes) }.
       *[no] Chaque lieu en a autant que dans le { word-deliveries-replaced }.
    }
deliveries-withdrawn =
    A retiré le relevé des doses administrées.{ GIVEN($changes) ->
        [yes] { " " }Le plan compte de nouveau : { LIST($changes) }.
       *[no] { "" }
    }

## Les observations.

efficiency-changed =
    { word-place-name } ({ GIVEN($after) ->
        [yes] { $after }
       *[no] sans valeur
    }{ GIVEN($before) ->
        [yes] { " " }au lieu de { $before }
       *[no] { "" }
    }{ GIVEN($sample_after) ->
        [yes] , sur un échantillon de { $sample_after } au lieu de { $sample_before }
       *[no] { "" }
    })
word-count-of-changed-places =
    { COUNT($changes) } { COUNT($changes) ->
        [one] lieu
       *[other] lieux
    }
observations-sent = A déclaré l’efficacité dans { word-count-of-changed-places } : { LIST($changes) }.
observations-withdrawn = A retiré l’efficacité déclarée pour { word-count-of-changed-places } : { LIST($changes) }.

## Les clôtures.

week-closed =
    A clôturé { WEEK($week) }{ GIVEN($skipped) ->
        [yes] , sans plan pour { NAMES($skipped) }
       *[no] { "" }
    }.
