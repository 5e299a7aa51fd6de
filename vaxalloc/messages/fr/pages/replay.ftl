### Le rapport d'une épidémie rejouée.

replay-title = Épidémie rejouée : { $name }
replay-about =
    Ce que chaque règle aurait fait des mêmes doses, avec une efficacité de { $efficacy } et un délai de { $lead ->
        [one] { $lead } semaine
       *[other] { $lead } semaines
    }, en ne voyant que les semaines antérieures. Les { $measure ->
        [deaths] décès
       *[cases] cas
    } réels sont répartis entre les groupes par hypothèse, puis ramenés à la part restée sans protection. Les données incluent les révisions ultérieures, ce qui avantage toute règle qui les lit.
replay-averted =
    { $measure ->
        [deaths] Décès réels évités
       *[cases] Cas réels évités
    }
replay-span =
    { $starts ->
        [1] À partir du { $start }
       *[other] Moyenne de { $starts } dates de début
    }, sur { $weeks ->
        [one] { $weeks } semaine
       *[other] { $weeks } semaines
    }. La règle « hindsight » connaît tous les chiffres à l’avance : aucune ne peut faire mieux.
replay-spread =
    { $spread ->
        [0] Protection directe seule
       *[other] Transmission secondaire de { $spread }
    }
replay-start = Début
replay-counting = Effet compté
replay-outcome =
    { $policy } : { $left } { $measure ->
        [deaths] décès
       *[cases] cas
    }{ GIVEN($share) ->
        [yes] , soit { $share } de moins que le nombre notifié
       *[no] { "" }
    }
replay-measure =
    { $measure ->
        [deaths] Décès
       *[cases] Cas
    }
replay-by-week =
    { $measure ->
        [deaths] Décès par semaine
       *[cases] Cas par semaine
    }
replay-real = Réel
replay-by-group = Doses par groupe
replay-by-group-label = Doses par semaine et par groupe avec la règle { $policy }
replay-by-place =
    { $many ->
        [true] Les cinq lieux les plus et les moins vaccinés
       *[false] Doses par lieu
    }
replay-per-100 = Doses pour 100 habitants
