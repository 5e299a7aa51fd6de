### Le rapport d'une étude. « population » est l'identifiant d'une règle.

study-title = Répartition des vaccins : { $name }
study-about =
    Population : { $people }, dans { $places ->
        [one] { $places } lieu
       *[other] { $places } lieux
    } et { $countries } pays, sur { $weeks ->
        [one] { $weeks } semaine
       *[other] { $weeks } semaines
    }. Ce sont les résultats d’un modèle, et non une prévision.
study-means = Moyennes et intervalles à 95 %, pour une incertitude de { $uncertainty } et { $budget } fois la dotation. Les différences sont appariées : dans un tirage, toutes les règles rencontrent les mêmes efficacités. Quand un intervalle est trop étroit pour se voir sur sa barre, le tableau le donne.
study-lines = Les courbes sont des moyennes. Une bande contient 95 % des tirages, et elle est souvent plus fine que sa courbe. Les décès sont comptés là où ils surviennent, comme dans le tableau ci-dessus. Le compartiment D de l’article en diffère, car les déplacements le brassent entre les lieux ; c’est la colonne « dead » des fichiers CSV.
study-weeks = Semaines
study-all = toutes
study-against-central = Par rapport à la même règle pour la valeur { $central }, avec des intervalles à 95 %.
study-nothing-to-reduce = rien à réduire
study-reduction-against =
    { $policy ->
        [none] Réduction par rapport à l’absence de vaccination
       *[other] Réduction par rapport à la règle « population »
    }
study-reduction-in = Réduction mesurée
study-off = désactivé
study-runs =
    { $runs ->
        [one] { $runs } simulation
       *[other] { $runs } simulations
    } de { $weeks ->
        [one] { $weeks } semaine
       *[other] { $weeks } semaines
    }, à partir de la graine { EXACT($seed) }. Paramètres :
study-fewer-deaths = Décès en moins qu’avec « population » (%)
study-fewer-cumulative = Réceptifs en moins, en cumul (%)
study-fewer-last = Réceptifs en moins, dernière semaine (%)
study-per-million = Décès évités par million de doses
study-instances = Tirages
study-compared = Comparaison des règles
study-gain = Décès en moins qu’avec la règle « population »
study-reduction = Réduction (%)
study-vaccinating = celles qui vaccinent
study-by-week = Semaine par semaine
study-last-four = les quatre dernières
study-susceptible = Personnes réceptives
study-infected = Personnes infectées
study-weekly-deaths = Décès de la semaine
study-fewer-susceptible = Réceptifs en moins la dernière semaine
study-infected-last = Infectés la dernière semaine
study-susceptible-last = Réceptifs la dernière semaine
study-by-place = Réductions par lieu
study-first-ten = Moyennes des dix premiers tirages, ou de ceux que tous les scénarios ont en commun.
study-averted-by-sharing = Décès évités grâce au partage
study-better-off = Pays gagnants
study-worse-off = Pays perdants
study-equivalent = Hausse de dotation équivalente (%)
study-who-gains = À qui profite le partage
study-without-sharing = Par rapport à la même règle sans partage.
study-averted = Décès évités
study-by-sharing = Réduction des décès d’un pays grâce au partage
study-gain-most = Pays qui gagnent le plus
study-lose-most = Pays qui perdent le plus
study-cumulative = Réceptifs, en cumul
study-by-country = Gains par pays
study-largest-first = Réductions par rapport à la règle « population », en pourcentage. Les pays les plus peuplés viennent en premier.
study-world = Monde
study-how = Comment ces résultats ont été obtenus
study-uncertainty = L’effet de l’incertitude
study-spread = Dispersion des efficacités (ε)
study-budget = L’effet de la dotation
study-multiple = Multiple de la dotation de base
