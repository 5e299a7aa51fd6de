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
    A retiré les données de cas { GIVEN($weeks) ->
        [yes] pour { WEEKS($weeks) }
       *[no] de toutes les semaines
    }. Lieux : { LIST($places) }.{ word-counts-revised }

## Ce qui a été écarté d'un fichier de cas. Ces phrases figurent aussi sur la note de décision.

word-count-of-rows =
    { $rows } { $rows ->
        [one] ligne
       *[other] lignes
    }
rows-set-aside =
    Un fichier de données de cas a été enregistré sans { word-count-of-rows } { $reason ->
        [incomplete] où le lieu ou la date manquait
        [totals] de totaux
       *[empty] dont les colonnes lues étaient vides
    }.
figures-set-aside = Un fichier de données de cas a été enregistré sans les { WORD($measure, kind: "measure") } de { word-count-of-rows }, où la valeur n’était pas un nombre.
columns-set-aside =
    Un fichier de données de cas a été enregistré sans { $columns } { $columns ->
        [one] colonne dont l’en-tête n’a pas pu être lu
       *[other] colonnes dont les en-têtes n’ont pas pu être lus
    } comme les autres.

## L'approvisionnement.

supply-changed =
    { GIVEN($after) ->
        [yes] { $after } doses
       *[no] la quantité habituelle
    } pour { WEEK($week) } (au lieu de { GIVEN($before) ->
        [yes] { $before }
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
word-deliveries-places =
    { word-count-of-places }{ GIVEN($places) ->
        [yes] { " " }: { LIST($places) }
       *[no] { "" }
    }
word-deliveries-changes =
    { GIVEN($changes) ->
        [yes] Par rapport au { word-deliveries-replaced }, { LIST($changes) }.
       *[no] Chaque lieu en a autant que dans le { word-deliveries-replaced }.
    }
deliveries-recorded =
    A enregistré { WHOLE($doses) } doses administrées dans { word-deliveries-places }. { $replaces ->
        [nothing] { word-no-plan }
       *[other] { word-deliveries-changes }
    }
word-no-plan =
    La semaine n’avait pas de plan{ GIVEN($changes) ->
        [yes] { " " }: { LIST($changes) }.
       *[no] .
    }
word-plan-counts-again =
    Le plan compte de nouveau{ GIVEN($changes) ->
        [yes] { " " }: { LIST($changes) }.
       *[no] .
    }
deliveries-withdrawn =
    A retiré le relevé des doses administrées. { $planned ->
        [false] { word-no-plan }
       *[true] { word-plan-counts-again }
    }

## Les observations.

efficiency-changed =
    { word-place-name } ({ GIVEN($after) ->
        [yes] { EXACT($after) }
       *[no] sans valeur
    }{ GIVEN($before) ->
        [yes] { " " }au lieu de { EXACT($before) }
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
        [yes] , sans plan{ LIST($skipped) ->
            [all] { "" }
           *[other] { " " }pour { NAMES($skipped) }
        }
       *[no] { "" }
    }.
