### Les fichiers sans en-têtes, les couches et les projections.

taken-without-headings = { TABLE($table) }la première ligne contient des chiffres : elle a donc été lue comme des données et non comme des en-têtes.
    .advice = Utilisez l’option headings pour le confirmer ou le changer.
projection-unknown = son système de coordonnées, { QUOTE($system) }, ne peut pas être converti ; enregistrez-le en WGS 84 (EPSG:4326)
layer-not-chosen = il faut choisir l’une de ses couches : { NAMES($layers) }
    .advice =  ; utilisez l’option sheet
topojson-has-too-many-points = un fichier TopoJSON est limité à quatre millions de points ; simplifiez les contours
