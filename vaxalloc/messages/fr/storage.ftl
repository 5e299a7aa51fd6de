### Ce qui est enregistré, et la base de données qui le contient.

no-such-world = Le monde { QUOTE($world) } n’existe pas.
no-such-campaign = La campagne { QUOTE($campaign) } n’existe pas.
world-in-use = Supprimez d’abord ses campagnes : { LIST($campaigns) }.
idempotency-key-reused = La clé Idempotency-Key { QUOTE($key) } a déjà servi avec un autre corps de requête. Utilisez une nouvelle clé.
database-unavailable =
    { $cause ->
        [busy] La base de données est occupée.
        [read-only] La base de données est en lecture seule, comme lors d’un basculement.
        [disk-full] Le disque de la base de données est plein.
        [disk-error] Il est impossible d’écrire sur le disque de la base de données. Il a peut-être dépassé un quota, ou il est défaillant.
        [shutting-down] Le service est en cours d’arrêt.
       *[unreachable] La base de données est injoignable.
    } Vous pouvez renvoyer la requête sans risque.

# Le texte est de l'anglais enregistré par la version 1.2.0.
stored-skipped-rows = { $text }
    .planner = Un fichier de données de cas a été enregistré sans certaines lignes : { $text }
