### Le contenu des cellules. La valeur $meaning est une expression de columns.ftl.

## Toutes les cellules.

cell-missing = valeur manquante ; indiquez { $meaning }
    .advice = , ou activez l’option skip_incomplete
place-written-once = valeur manquante, comme lorsqu’un lieu n’est écrit que sur sa première ligne
    .advice =  ; activez l’option fill_down pour le reprendre de la ligne précédente
empty-cells-counted-as-nobody =
    { TABLE($table) }{ $count } { $count ->
        [one] cellule vide a été comptée comme zéro habitant,
       *[other] cellules vides ont été comptées comme zéro habitant, par exemple
    } sous { QUOTE($heading) } à la ligne { EXACT($row) }.

## Les textes et les identifiants.

cell-too-long = le texte dépasse { $limit } caractères
cell-has-control-character = le texte contient un saut de ligne ou un autre caractère de contrôle
cell-not-json-text = la valeur doit être un texte, entre guillemets
id-changed-by-workbook = le classeur a converti cet identifiant en date, en VRAI ou en FAUX ; mettez la cellule au format texte
ids-held-as-numbers = { TABLE($table) }le classeur enregistre les identifiants de { QUOTE($heading) } comme des nombres, donc sans zéros initiaux. Mettez les cellules au format texte pour les conserver.

## Les nombres.

cell-out-of-range = { EXACT($value) } est hors limites ; indiquez { $meaning }
meaning-with-range = { $meaning }, de { $low } à { $high }
cell-not-json-number = { QUOTE($value) } n’est pas un nombre JSON fini ; indiquez { $meaning }
not-a-number =
    { QUOTE($value) } n’est pas un nombre{ GIVEN($decimal) ->
        [yes] { " " }avec le séparateur décimal { QUOTE($decimal) }
       *[no] { "" }
    } ; indiquez { $meaning }
number-ambiguous = { QUOTE($value) } peut valoir { EXACT($with_point) } ou { EXACT($with_comma) }
    .advice =  ; réglez l’option decimal sur « . » dans le premier cas, ou sur « , » dans le second
percentage-not-wanted = c’est un pourcentage ; indiquez { $meaning }
share-or-percentage = ce peut être une proportion ou un pourcentage ; indiquez des proportions, et retirez le signe % de l’en-tête
decimal-mark-inferred = { $table }, colonne { QUOTE($heading) } : { QUOTE($value) } a été lu comme { EXACT($number) }, d’après le reste du fichier.
    .planner = Colonne { QUOTE($heading) } : { QUOTE($value) } a été lu comme { EXACT($number) }, d’après le reste du fichier.
cells-taken-as-empty =
    { $table }, colonne { QUOTE($heading) } : { QUOTE($value) } et les mentions semblables ont été lus comme des cellules vides : { LIST($rows) }.{ $may_be_zero ->
        [true] { " " }S’ils signifient zéro, réglez l’option missing sur « zero ».
       *[false] { "" }
    }
    .planner =
        Colonne { QUOTE($heading) } : { QUOTE($value) } et les mentions semblables ont été lus comme des cellules vides : { LIST($rows) }.{ $may_be_zero ->
            [true] { " " }S’ils signifient zéro, choisissez de nouveau le fichier, et indiquez qu’une cellule vide vaut zéro.
           *[false] { "" }
        }
non-numbers-taken-as-unknown = { $table }, colonne { QUOTE($heading) } : ce qui n’est pas un nombre de { WORD($measure, kind: "measure") } a été considéré comme inconnu : { LIST($rows) }.
    .planner = Colonne { QUOTE($heading) } : ce qui n’est pas un nombre de { WORD($measure, kind: "measure") } a été considéré comme inconnu : { LIST($rows) }.
count-below-one = { $table }, colonne { QUOTE($heading) } : valeur inférieure à 1, peut-être un pourcentage : { LIST($rows) }.
    .planner = Colonne { QUOTE($heading) } : valeur inférieure à 1, peut-être un pourcentage : { LIST($rows) }.
footnote-marks-left-out = { $table }, colonne { QUOTE($heading) } : les appels de note, comme dans { QUOTE($value) }, ont été ignorés : { LIST($rows) }.
    .planner = Colonne { QUOTE($heading) } : les appels de note, comme dans { QUOTE($value) }, ont été ignorés : { LIST($rows) }.
counts-suppressed = { $table }, colonne { QUOTE($heading) } : certains effectifs sont masqués, et ont été lus ainsi : { LIST($readings) }. Voir { LIST($rows) }.
    .planner = Colonne { QUOTE($heading) } : certains effectifs sont masqués, et ont été lus ainsi : { LIST($readings) }. Voir { LIST($rows) }.
text-read-as-count =
    { QUOTE($text) } comme { GIVEN($count) ->
        [yes] { EXACT($count) }
       *[no] inconnu
    }
