### Graphiques et cartes.

chart-value = { $name } : { $value }
chart-interval = { $name } : { $value } (de { $low } à { $high })
chart-week = Semaine

## La courbe épidémique.

curve-label =
    { $measure ->
        [deaths] Décès par semaine ({ $from } à { $to }), au plus { WHOLE($most) }
       *[cases] Cas par semaine ({ $from } à { $to }), au plus { WHOLE($most) }
    }
curve-reported =
    { $measure ->
        [deaths] Décès notifiés
       *[cases] Cas notifiés
    }
curve-forecast = Prévision
curve-small = Cas par semaine : { $counts }
curve-unknown = inconnu

## La carte.

map-label = Carte des lieux
map-label-of-plan =
    { $planned ->
        [one] Carte des lieux, où celui du plan est entouré
       *[other] Carte des lieux, où les { $planned } du plan sont entourés
    }
map-key = { $title } :
map-up-to = jusqu’à { ROUGHLY($step) }
map-more = au-delà
map-grey = { $title } (en gris : { $none })
map-no-counts = pas de données
map-gets-doses = reçoit des doses
map-left-out = × exclu
map-place =
    { $others ->
        [0] { $name }
        [one] { $name } et un autre lieu
       *[other] { $name } et { $others } autres lieux
    }
map-people =
    { WHOLE($people) ->
        [one] { WHOLE($people) } habitant
       *[other] { WHOLE($people) } habitants
    }
map-zoom-in = Agrandir
map-zoom-out = Réduire
map-whole = Voir toute la carte
map-hint = Pointez un lieu pour voir ses chiffres. Double-cliquez pour agrandir, puis faites glisser la carte.
map-without-outline =
    { $places ->
        [one] { $places } lieu sans contour n’est pas représenté.
       *[other] { $places } lieux sans contour ne sont pas représentés.
    }
map-without-coordinates =
    { $places ->
        [one] { $places } lieu sans coordonnées n’est pas représenté.
       *[other] { $places } lieux sans coordonnées ne sont pas représentés.
    }
map-no-coordinates =
    { $few ->
        [true] Ces lieux n’ont pas de coordonnées.
       *[false] Ces lieux n’ont pas de coordonnées. Voici les { $most } valeurs les plus élevées.
    }
