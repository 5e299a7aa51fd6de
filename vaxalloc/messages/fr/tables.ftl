### Les en-têtes et les lignes des tableaux.

## Les en-têtes.

heading-missing = aucun en-tête n’est { QUOTE($heading) }{ SUGGEST($nearest) } ; les en-têtes sont { NAMES($headings) }. Renommez celui qui donne { $meaning }
    .advice =
        , ou précisez l’option columns, par exemple { $example }{ $one_place ->
            [true] . Si tout le fichier concerne un seul lieu, précisez l’option node
           *[false] { "" }
        }
    .planner = aucun en-tête n’est { QUOTE(WORD($heading, kind: "column")) }{ SUGGEST($nearest) } ; les en-têtes sont { NAMES($headings) }. Renommez celui qui donne { $meaning }
date-heading-missing = aucun en-tête n’est « date » ou « semaine » ; indiquez une date ou une semaine
    .advice = , ou précisez l’option columns, par exemple { $example }
figures-heading-missing =
    aucun en-tête ne figure parmi { LIST($columns) } ; les en-têtes sont { NAMES($headings) }. Renommez-les, ou précisez l’option columns, par exemple { $example }{ $infected ->
        [true] . Les personnes infectées sont celles qui sont malades en ce moment, et non le cumul des cas
       *[false] { "" }
    }{ $line_list ->
        [true] . Si chaque ligne est un cas, activez l’option line_list
       *[false] { "" }
    }
    .planner =
        aucun en-tête ne désigne les { LIST($columns, join: "or", kind: "column") } ; les en-têtes sont { NAMES($headings) }{ $infected ->
            [true] . Les personnes infectées sont celles qui sont malades en ce moment, et non le cumul des cas
           *[false] { "" }
        }
several-headings-fit = plusieurs en-têtes conviennent : { NAMES($headings) } ; n’en gardez qu’un, ou renommez-les
heading-misspelt = colonne inconnue{ SUGGEST($nearest) } ; corrigez l’en-tête ou, s’il désigne autre chose, supprimez la colonne
allocation-sent-as-observations = dans une répartition, il s’agit de l’estimation de la règle, et non d’une observation ; si vous avez remplacé toutes les valeurs, supprimez les colonnes score et fraction
filter-heading-missing = le fichier n’a pas d’en-tête { QUOTE($heading) }
headings-matched = { TABLE($table) }en-têtes reconnus : { LIST($matches) }.
heading-read-as = { QUOTE($heading) } pour { $column }
    .planner = { QUOTE($heading) } pour { WORD($column, kind: "column") }
columns-ignored =
    { TABLE($table) }{ COUNT($headings) ->
        [one] colonne ignorée
       *[other] colonnes ignorées
    } : { NAMES($headings) }.
columns-without-figures-ignored =
    { TABLE($table) }{ COUNT($headings) ->
        [one] colonne ignorée
       *[other] colonnes ignorées
    }, faute de chiffres : { NAMES($headings) }.
wide-table-columns-ignored = { TABLE($table) }le tableau étant au format large, ces colonnes ont été ignorées : { LIST($columns) }.
    .planner = { TABLE($table) }le tableau étant au format large, ces colonnes ont été ignorées : { LIST($columns, kind: "column") }.
odd-headings-left-out = { TABLE($table) }ces en-têtes ont été écartés, car ils ne se lisent pas comme les autres : { NAMES($headings) }.
line-list-counts-ignored = { TABLE($table) }chaque ligne a été comptée comme un cas, quelle que soit la valeur sous { QUOTE($heading) }.
only-headings = { TABLE($table) }le fichier ne contient aucun chiffre, seulement des en-têtes.

## Les lignes écartées, trop longues ou trop courtes.

rows-skipped =
    { TABLE($table) }{ $kind ->
        [title] lignes de titre ignorées
        [footnotes] notes de bas de page ignorées
        [empty] lignes ignorées, car vides dans les colonnes lues
        [headings] en-têtes répétés ignorés
        [numbering] lignes de numérotation des colonnes ignorées
        [comments] commentaires ignorés
       *[totals] lignes de totaux ignorées
    } : { LIST($rows) }.
row-with-text = ligne { EXACT($row) } { QUOTE($text) }
row-too-long = la ligne a plus de cellules que les { $columns } en-têtes ; mettez entre guillemets toute cellule qui contient le séparateur
all-rows-short = { TABLE($table) }toutes les lignes ont moins de cellules que les { $columns } en-têtes. À moins qu’il ne manque que les dernières, les chiffres ont glissé sous les mauvais en-têtes.
some-rows-short = { TABLE($table) }les cellules manquantes des lignes trop courtes ont été considérées comme vides, mais les autres ont pu se décaler : { LIST($rows) }.
row-not-an-object = une ligne est un objet dont les champs sont { LIST($columns) }
incomplete-rows-dropped =
    { TABLE($table) }{ $count } { $count ->
        [one] ligne incomplète écartée
       *[other] lignes incomplètes écartées
    } (sans { LIST($columns, join: "or") }) : { LIST($rows) }.
    .planner =
        { TABLE($table) }{ $count } { $count ->
            [one] ligne incomplète écartée
           *[other] lignes incomplètes écartées
        } (sans { LIST($columns, join: "or", kind: "column") }) : { LIST($rows) }.

## Les lieux écrits autrement, et les lieux inconnus.

ids-matched = { TABLE($table) }lieux reconnus : { LIST($matches) }.
text-read-as-id = { QUOTE($text) } pour { EXACT($id) }
unknown-places-skipped =
    { TABLE($table) }{ $rows } { $rows ->
        [one] ligne a été ignorée, car son lieu n’a pas été reconnu
       *[other] lignes ont été ignorées, car leur lieu n’a pas été reconnu
    }{ GIVEN($places) ->
        [yes] { " " }({ NAMES($places) })
       *[no] { "" }
    }{ GIVEN($held) ->
        [yes] , ce qui laisse de côté { LIST($held, join: "and") }.
       *[no] .
    }
    .planner =
        { $rows } { $rows ->
            [one] ligne a été ignorée, car son lieu n’a pas été reconnu
           *[other] lignes ont été ignorées, car leur lieu n’a pas été reconnu
        }{ GIVEN($places) ->
            [yes] { " " }({ NAMES($places) })
           *[no] { "" }
        }{ GIVEN($held) ->
            [yes] , ce qui laisse de côté { LIST($held, join: "and") }.
           *[no] .
        }
    .paper =
        { $table ->
            [surveillance] Un fichier de données de cas
           *[other] Un fichier
        } a été enregistré sans { $rows } { $rows ->
            [one] ligne
           *[other] lignes
        } dont le lieu n’a pas été reconnu{ GIVEN($places) ->
            [yes] { " " }({ NAMES($places) })
           *[no] { "" }
        }.{ GIVEN($held) ->
            [yes] { " " }Cela laisse de côté { LIST($held, join: "and") }.
           *[no] { "" }
        }
column-amount =
    { WHOLE($amount) } { $column ->
        [population] habitants
       *[other] { WORD($column, kind: "column") }
    }

## Les lignes de même clé, et les totaux.

row-repeated =
    { QUOTE($value) } figure deux fois, la première à la ligne { EXACT($first_row) }{ GIVEN($headings) ->
        [yes] , et les lignes diffèrent par { NAMES($headings) }
       *[no] { "" }
    }
    .advice =
        ; réglez l’option repeats sur { NAMES($repeats, join: "or") }{ GIVEN($headings) ->
            [yes] , ou choisissez les lignes avec where
           *[no] { "" }
        }{ $joinable ->
            [true] , ou donnez à columns la liste des en-têtes qui forment ensemble l’identifiant
           *[false] { "" }
        }
agent-repeated-by-week = { QUOTE($value) } figure deux fois, la première à la ligne { EXACT($first_row) } ; donnez une seule ligne par pays, et indiquez les doses par semaine dans le calendrier d’approvisionnement de la campagne
repeats-combined =
    { TABLE($table) }{ $count } { $repeats ->
        [sum] { $count ->
            [one] ligne a été ajoutée
           *[other] lignes ont été ajoutées
        } aux
       *[last] { $count ->
            [one] ligne a remplacé
           *[other] lignes ont remplacé
        } les
    } précédentes de même { $column }.{ SENTENCES($differences) }
    .planner =
        { TABLE($table) }{ $count } { $repeats ->
            [sum] { $count ->
                [one] ligne a été ajoutée
               *[other] lignes ont été ajoutées
            } aux
           *[last] { $count ->
                [one] ligne a remplacé
               *[other] lignes ont remplacé
            } les
        } précédentes de même { WORD($column, kind: "column") }.{ SENTENCES($differences) }
unlike-repeats-combined = { repeats-combined }
    .advice = Si seules certaines sont à retenir, choisissez-les avec l’option where.
    .planner = { repeats-combined.planner }
rows-differ = Elles diffèrent par { QUOTE($heading) } : { NAMES($cells) }.
total-among-rows = les lignes portant { NAMES($totals) } sont le total d’autres lignes, qu’une somme compterait donc deux fois
    .advice =  ; ne gardez qu’une valeur avec l’option where, ou réglez totals sur « drop », ou sur « keep » si ce ne sont pas des totaux
total-among-columns = { NAMES($headings) } est le total d’autres colonnes de cette somme ; choisissez soit ce total, soit les autres colonnes
    .advice = , ou réglez l’option totals sur « keep » si ce n’est pas un total
total-rows-left-out = { TABLE($table) }totaux écartés sous { QUOTE($heading) } : { NAMES($totals) }.
unnamed-total-skipped = { TABLE($table) }totaux ignorés : { LIST($rows) }.
