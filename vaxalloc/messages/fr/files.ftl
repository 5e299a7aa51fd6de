### Les fichiers illisibles, et le choix de l'encodage ou de la feuille.

## Ces phrases suivent « le fichier est illisible : ».

file-empty = il est vide
file-has-no-figures =
    il ne contient aucun chiffre{ GIVEN($headings) ->
        [yes] { " " }sous { NAMES($headings) }
       *[no] { "" }
    }
file-has-too-many-rows =
    il a plus de { $limit } lignes{ $nodes ->
        [0] { "" }
        [one] { " " }pour 1 lieu
       *[other] { " " }pour { $nodes } lieux
    }
file-has-too-many-lines = il a { $count } lignes, soit plus que ce tableau ne peut en demander
file-has-too-many-cells = il a { $count } cellules, soit plus que ce tableau ne peut en demander
file-not-text = ce n’est ni du texte ni un classeur ; enregistrez-le au format CSV UTF-8 ou xlsx
file-not-in-encoding = ce n’est pas du texte encodé en { QUOTE($encoding) } ({ $cause }) ; enregistrez-le au format CSV UTF-8 ou xlsx
encoding-not-for-files = ce n’est pas un encodage de fichiers
file-has-stray-byte = il est en UTF-8, sauf un octet parasite à la ligne { EXACT($line) } ; saisissez de nouveau cette ligne
file-encoding-unknown = il n’est pas en UTF-8, et aucune page de codes Windows ne convient ; enregistrez-le au format CSV UTF-8 ou xlsx
    .advice = , ou précisez l’option encoding
row-cannot-be-split = la ligne { EXACT($row) } ne peut pas être découpée en cellules ({ $cause }) ; vérifiez ses guillemets, et que ses cellules sont séparées par des virgules, des points-virgules, des tabulations ou des barres
footnotes-too-long = il se termine par un texte sans chiffres trop long pour être des notes de bas de page
rows-far-too-short = il manque à ses lignes plus de { $limit } cellules par rapport aux en-têtes, ce qui est la limite
no-row-matches = aucune ligne ne contient { NAMES($wanted) } sous { QUOTE($heading) } ; on y trouve { NAMES($cells) }

## Les encodages.

encoding-guessed = { TABLE($table) }le fichier n’étant pas en UTF-8, il a été lu en { $encoding }, ce qui donne { NAMES($sample) }.
    .advice =
        Si c’est une erreur, précisez l’option encoding{ GIVEN($others) ->
            [yes] { " " }({ LIST($others) }).
           *[no] .
        }
encoding-gives = { $encoding } donne { QUOTE($text) }

## Les classeurs.

workbook-unreadable = ce classeur ne peut pas être ouvert ({ $cause }) ; enregistrez-le au format xlsx sans mot de passe, ou au format CSV
workbook-too-large = Une fois décompressé, le classeur dépasse la limite de { $bytes } octets ou de { $cells } cellules. Supprimez les autres feuilles et les cellules isolées loin du tableau, ou enregistrez le tableau au format CSV.
workbook-errors-taken-as-empty =
    { TABLE($table) }{ $count } { $count ->
        [one] cellule considérée comme vide
       *[other] cellules considérées comme vides
    } : il s’agit d’erreurs telles que #N/A, ou de formules enregistrées sans leur résultat.
sheet-read = { TABLE($table) }la feuille { QUOTE($sheet) } a été lue, sur les { $count } du classeur.
hidden-sheet-read = { TABLE($table) }la feuille masquée { QUOTE($sheet) } a été lue, sur les { $count } du classeur.
unknown-sheet = aucune feuille non vide ne s’appelle { QUOTE($sheet) }{ SUGGEST($nearest) } ; le classeur contient { NAMES($sheets) }
several-sheets-fit = les feuilles { NAMES($sheets) } conviennent toutes
    .advice =  ; choisissez-en une avec l’option sheet
no-sheet-fits = aucune feuille n’a tous les en-têtes nécessaires ({ LIST($columns) }) ; précisez l’option columns, par exemple { $example }, et la feuille sera trouvée d’après eux. { LIST($sheets, join: "full-stop") }
    .planner = aucune feuille n’a tous les en-têtes nécessaires ({ LIST($columns, kind: "column") }). { LIST($sheets, join: "full-stop") }
sheet-has = La feuille { QUOTE($sheet) } contient { NAMES($headings) }
word-full-stop = .{ " " }

## JSON, GeoJSON et les exports de DHIS2.

json-file-too-large = un fichier JSON ou GeoJSON est limité à { $mebibytes } Mio et à quatre millions de points ; simplifiez les contours
file-not-json = ce n’est pas du JSON valide en UTF-8 ({ $cause })
json-file-of-unknown-kind = c’est du JSON, mais ni du GeoJSON ni un export de DHIS2
geojson-malformed = sa structure n’est pas celle du GeoJSON ({ $cause })
too-many-features = ses { $features } entités à { $properties } propriétés dépassent la limite de { $limit } cellules ; supprimez celles qui sont inutiles
coordinates-not-degrees = ses coordonnées ne sont pas en degrés ; enregistrez-le en WGS 84 (EPSG:4326)
dhis2-export-malformed = sa structure n’est pas celle des exports de DHIS2
too-many-data-elements = il contient { $count } éléments de données ; n’exportez que ceux qui sont utiles
dhis2-export-read = Un export de DHIS2 a été lu, avec une colonne par élément de données, toutes catégories additionnées. Il doit contenir des périodes entières, et pas seulement les valeurs modifiées.

## Les shapefiles.

shapefile-too-large = Une fois décompressé, le shapefile dépasse la limite de { $bytes } octets. Simplifiez les contours et supprimez les champs inutiles.
shapefile-unreadable = ce shapefile compressé ne peut pas être ouvert ({ $cause }) ; exportez-le de nouveau, et compressez-le sans mot de passe
shapefile-parts-damaged = ses fichiers .shp et .dbf sont endommagés, ou ne vont pas ensemble
shapefile-lacks-dbf = il manque au shapefile son fichier .dbf, qui contient les colonnes
zip-lacks-shp = l’archive ne contient pas de fichier .shp ; compressez ensemble tous les fichiers du shapefile
shapefile-not-chosen =
    { GIVEN($sheet) ->
        [yes] aucun shapefile ne s’appelle { QUOTE($sheet) } ; l’archive
       *[no] l’archive
    } contient { NAMES($shapefiles) }
    .advice =  ; choisissez-en un avec l’option sheet
shapefile-has-too-many-points = un shapefile est limité à quatre millions de points ; simplifiez les contours
shapefile-not-in-encoding =
    son texte { GIVEN($encoding) ->
        [yes] n’est pas encodé en { QUOTE($encoding) }
       *[no] ne correspond à aucun encodage
    } ; exportez-le de nouveau en UTF-8
    .advice = , ou précisez l’option encoding
