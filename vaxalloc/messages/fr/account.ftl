### Le bilan d'un fichier : ce qui a servi, ce qui a été écarté, et les totaux qu'il indique.

total-differs =
    { TABLE($table) }le fichier indique { $count ->
        [one] un total de
       *[other] { $count } totaux dont la somme est de
    } { WHOLE($stated) } pour { QUOTE(WORD($column, kind: "column")) }, mais la somme des chiffres lus est de { WHOLE($kept) }. Vérifiez si des lignes ou des colonnes manquent ou sont comptées deux fois.
rows-unaccounted = { TABLE($table) }des chiffres ont été écartés sans motif connu (lignes entières : { $count }). Comparez le résultat au fichier.
rows-filtered = { TABLE($table) }lignes écartées par le filtre sur { NAMES($headings) } : { $count }.
cases-without-place-or-date = { TABLE($table) }lignes écartées, car elles n’ont ni lieu ni date : { LIST($rows) }.
known-columns-ignored = { TABLE($table) }les chiffres sous { NAMES($headings) } n’ont pas servi, car ce tableau n’a pas de telle colonne. Envoyez-les dans le tableau qui la prévoit.
bands-stop-early = { TABLE($table) }les tranches d’âge s’arrêtent avant { $age } ans : les personnes plus âgées n’y sont pas comptées.
rest-taken-as-older = { TABLE($table) }les personnes que les totaux comptent en plus des tranches d’âge ont été placées dans la tranche { $band }.
people-accounted-for = { TABLE($table) }lignes utilisées : { $used } sur { $rows }, soit { WHOLE($people) } personnes. Ont été écartées : { LIST($set_aside, join: "semicolon") }.
people-set-aside =
    { WHOLE($people) } personnes { $reason ->
        [rows-filtered] hors du filtre
        [unknown-places-skipped] dans des lieux non reconnus
        [places-set-aside] dans des lieux que vous avez écartés
        [incomplete-rows-dropped] dans des lignes incomplètes
        [rows-skipped] dans des totaux et des remarques
        [total-rows-left-out] dans des totaux
        [sexes-read-together] déjà comptées, mais données aussi par sexe
       *[other] pour les motifs indiqués dans les autres notes
    } (lignes : { $rows })
dhis2-values-not-read = { TABLE($table) }valeurs écartées, car supprimées, vides ou relatives à d’autres éléments de données : { $count }.
dhis2-categories-added = { TABLE($table) }les catégories { NAMES($categories) } de { QUOTE($heading) } ont été additionnées. C’est juste pour des âges ou des sexes, mais cela compte des personnes deux fois s’il s’agit, par exemple, de cas suspects et confirmés.
    .advice = Choisissez-en avec l’option where, ou réglez repeats sur 'sum'.
dhis2-values-repeated = { TABLE($table) }des valeurs de même lieu, période, élément de données et catégorie ont été additionnées (répétitions : { $count }). Si ce sont des copies, elles comptent deux fois.
