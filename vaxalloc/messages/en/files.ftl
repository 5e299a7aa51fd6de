### Files that cannot be read, and how a file's text or sheet was chosen.

## These follow "the file cannot be read:".

file-empty = it is empty
file-has-no-figures =
    it holds no figures{ GIVEN($headings) ->
        [yes] { " " }under { NAMES($headings) }
       *[no] { "" }
    }
file-has-too-many-rows =
    it has over { $limit } rows{ $nodes ->
        [0] { "" }
        [one] { " " }for 1 node
       *[other] { " " }for { $nodes } nodes
    }
    .planner =
        it has over { $limit } rows{ $nodes ->
            [0] { "" }
            [one] { " " }for 1 place
           *[other] { " " }for { $nodes } places
        }
file-has-too-many-lines = it has { $count } lines, more than its table can need
file-has-too-many-cells = it has { $count } cells, more than its table can need
file-not-text = it is neither text nor a workbook; save it as CSV UTF-8 or xlsx
file-not-in-encoding = it is not text in { QUOTE($encoding) } ({ $cause }); save it as CSV UTF-8 or xlsx
encoding-not-for-files = not an encoding of files
file-has-stray-byte = it is UTF-8, but for a stray byte in line { EXACT($line) }; type that line again
file-encoding-unknown = it is not UTF-8, and no Windows code page fits; save it as CSV UTF-8 or xlsx
    .advice = , or set the option encoding
row-cannot-be-split = row { EXACT($row) } cannot be split into cells ({ $cause }); check its quotation marks, and that commas, semicolons, tabs or bars stand between its cells
footnotes-too-long = it ends in too much text without figures to be footnotes
rows-far-too-short = its rows stop short of their headings by over { $limit } cells, which is the limit
no-row-matches = no row has { NAMES($wanted) } under { QUOTE($heading) }; there are { NAMES($cells) }

## Encodings.

encoding-guessed = { TABLE($table) }not UTF-8, so read as { $encoding }, which gives { NAMES($sample) }.
    .advice =
        If that is wrong, set the option encoding{ GIVEN($others) ->
            [yes] : { LIST($others) }.
           *[no] .
        }
encoding-gives = { $encoding } gives { QUOTE($text) }

## Workbooks.

workbook-unreadable = it is not a workbook that can be read ({ $cause }); save it as xlsx without a password, or as CSV
workbook-too-large = The workbook unpacks to more than the limit of { $bytes } bytes or { $cells } cells. Remove other sheets and stray cells far from the table, or save the table as CSV.
workbook-errors-taken-as-empty =
    { TABLE($table) }took { $count } { $count ->
        [one] cell
       *[other] cells
    } as empty: errors such as #N/A, or formulas that were saved without their results.
sheet-read = { TABLE($table) }read the sheet { QUOTE($sheet) }, of { $count }.
hidden-sheet-read = { TABLE($table) }read the hidden sheet { QUOTE($sheet) }, of { $count }.
unknown-sheet = no sheet with anything in it is called { QUOTE($sheet) }{ SUGGEST($nearest) }; there are { NAMES($sheets) }
several-sheets-fit = the sheets { NAMES($sheets) } all fit
    .advice = ; set the option sheet to one
no-sheet-fits = no sheet has headings for all of { LIST($columns) }; set the option columns, as in { $example }, and the sheet is found by them. { LIST($sheets, join: "full-stop") }
    .planner = no sheet has headings for all of { LIST($columns, kind: "column") }. { LIST($sheets, join: "full-stop") }
sheet-has = Sheet { QUOTE($sheet) } has { NAMES($headings) }
word-full-stop = .{ " " }

## JSON, GeoJSON and the exports of DHIS2.

json-file-too-large = JSON and GeoJSON may have { $mebibytes } MiB and four million points; simplify the outlines
file-not-json = it is not valid JSON in UTF-8 ({ $cause })
json-file-of-unknown-kind = it is JSON, but neither GeoJSON nor an export of DHIS2's
geojson-malformed = it is not laid out as GeoJSON is ({ $cause })
too-many-features = its { $features } features times { $properties } properties are over the limit of { $limit } cells; remove those that are not needed
coordinates-not-degrees = its coordinates are not degrees; save it in WGS 84 (EPSG:4326)
dhis2-export-malformed = it is not laid out as DHIS2's exports are
too-many-data-elements = it has { $count } data elements; export only those needed
dhis2-export-read = Read a DHIS2 export, with a column for each data element and its categories added up. It must hold whole periods, and not only the values that have changed.

## Shapefiles.

shapefile-too-large = The shapefile unpacks to more than the limit of { $bytes } bytes. Simplify the outlines, and remove the fields that are not needed.
shapefile-unreadable = it is not a zipped shapefile that can be read ({ $cause }); export it again, and zip it without a password
shapefile-parts-damaged = its .shp and .dbf are damaged, or do not belong together
shapefile-lacks-dbf = the shapefile lacks its .dbf file, which holds the columns
zip-lacks-shp = the zip lacks a .shp file; zip all of the shapefile's files
shapefile-not-chosen =
    { GIVEN($sheet) ->
        [yes] no shapefile is called { QUOTE($sheet) }; the zip
       *[no] the zip
    } holds { NAMES($shapefiles) }
    .advice = ; set the option sheet to one
shapefile-has-too-many-points = a shapefile may have four million points; simplify the outlines
shapefile-not-in-encoding =
    its text is not in { GIVEN($encoding) ->
        [yes] { QUOTE($encoding) }
       *[no] any one encoding
    }; export it again in UTF-8
    .advice = , or set the option encoding
