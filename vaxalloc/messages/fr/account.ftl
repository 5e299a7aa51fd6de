### Le bilan d'un fichier : ce qui a servi, ce qui a été écarté, et les totaux qu'il indique.

total-differs =
    { TABLE($table) }le fichier indique { $count ->
        [one] un total de
       *[other] { $count } totaux dont la somme est de
    } { WHOLE($stated) } pour { QUOTE(WORD($column, kind: "column")) }, mais la somme des chiffres lus est de { WHOLE($kept) }. Vérifiez si des lignes ou des colonnes manquent ou sont comptées deux fois.
rows-unaccounted = { TABLE($table) }des chiffres ont été écartés sans motif connu (lignes entières : { $count }). Comparez le résultat au fichier.
rows-filtered = { TABLE($table) }lignes écartées par le filtre sur { NAMES($headings) } : { $count }.
cases-without-place-or-date = { TABLE($table) }lignes écartées, car elles n’ont ni lieu ni date : { LIST($rows) }.
