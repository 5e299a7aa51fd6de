## Les données qui arrivent encore.
known-on-twice = est donné à la fois comme option et comme colonne ; n’en donnez qu’un
zeros-confirmed = A confirmé que ces lieux n’ont eu aucun cas ces dernières semaines : { LIST($nodes) }.
reporting-stalled = Après de nombreux cas, ces lieux n’ont notifié que des zéros (au plus tôt depuis { WEEK($week) }) : { LIST($nodes) }. Ces semaines comptent comme inconnues jusqu’à la reprise des notifications, ou jusqu’à ce qu’un planificateur confirme les zéros.
counts-nowcast =
    Les données de { WEEK($week) } ne sont pas définitives. D’après { $by ->
        [setting] la complétude que vous avez indiquée
       *[other] les révisions précédentes
    }, le nombre de cas notifiés, { WHOLE($cases) }, devrait atteindre environ { WHOLE($nowcast) }, et les chiffres reposent sur cette estimation.
may-be-incomplete = Les cas de { WEEK($week) } baissent plus brusquement que dans une épidémie : cette semaine est peut-être incomplète. Dans ce cas, la tendance, la prévision et les cas évités sont trop faibles.
    .advice = Indiquez la complétude des dernières semaines avec le paramètre completeness, par exemple [0.4, 0.8], ou [1] si elles sont complètes.
counts-are-old = Aucune donnée ne tombe dans la fenêtre du taux d’attaque : les lieux sont classés d’après les dernières semaines connues, qui s’achèvent avec { WEEK($week) }.
horizon-too-short = L’horizon s’achève avant que les doses ne protègent (horizon : { $horizon }, semaines avant la protection : { $weeks }) : aucun cas ne peut être compté comme évité. Choisissez un horizon plus long.
