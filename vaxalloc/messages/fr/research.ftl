### Les expériences et les rejeux.

policy-not-portable = La règle { QUOTE($policy) } ne peut pas être envoyée à un autre processus : { $cause }
policy-not-a-function = La règle { QUOTE($policy) } est de type { $type }, et non une fonction.

not-rows-columns-or-frame = fournissez une liste de lignes, un dictionnaire de colonnes de même longueur, un data frame ou un chemin
run-too-long = Une exécution compte { $weeks } semaines
replay-weeks-not-scored =
    À partir du { DAY($start) }, les { WORD($measure, kind: "measure") } hebdomadaires des lieux comptent { $count } { $count ->
        [one] valeur inconnue, qui n’est pas évaluée
       *[other] valeurs inconnues, qui ne sont pas évaluées
    }.
replay-nothing-to-share = Le monde n’a qu’un pays ; il n’y a donc rien à partager.
replay-stock-not-shared = Seul l’approvisionnement des semaines suivantes est partagé ; une livraison unique reste donc à chaque pays.

## Les lieux tirés d'un raster de population.

raster-unreadable = ce n’est pas un GeoTIFF lisible
raster-needs-crs-and-one-band = il faut un système de coordonnées et exactement une bande
raster-without-no-data = certaines cellules dépassent 1e12 habitants ; déclarez la valeur qui marque l’absence de données
raster-value-given-twice = une ligne ultérieure l’attribue à un autre pays
raster-too-many-nodes = Il y a trop de lieux ; augmentez --coarsen ou --min-population
raster-without-cells = Aucune cellule d’un pays de { $file } n’atteint { EXACT($minimum) } habitants
raster-people-in-no-country =
    Habitants écartés, dans des cellules d’aucun pays de la liste{ GIVEN($raster_values) ->
        [yes] { " " }(valeurs { LIST($raster_values) })
       *[no] { "" }
    } : { WHOLE($people) }.
raster-people-in-sparse-cells = Habitants écartés, dans des cellules qui en comptent moins de { EXACT($minimum) } : { WHOLE($people) }.
