## Les données qui arrivent encore.
curve-nowcast = Encore attendus
late-missing = Lieux manquants : { WHOLE($places) }, exclus de la variation.
late-expected = Environ { WHOLE($cases) } une fois toutes les notifications reçues.
late-question = Quel pourcentage des cas de la dernière semaine a déjà été notifié ?
late-before = Et de la semaine précédente ?
late-use = Utiliser ces chiffres
late-confirm = Confirmer l’absence de cas : { $name }
