### Les pannes du service, et celles du chemin qui y mène.

service-failed = La cause figure dans le journal du service, sous l’identifiant de requête { $request_id }.

## Le client Python et la ligne de commande produisent eux-mêmes ces messages.

proxy-refused-size = Un proxy placé devant le service a refusé la requête, trop volumineuse avec ses { $bytes } octets. Demandez à la personne qui administre le service de relever la limite du proxy (client_max_body_size dans nginx).
new-token-lost = La réponse qui contenait le nouveau jeton s’est perdue, et l’ancien jeton n’est plus valable. Demandez-en un nouveau au coordinateur.
fault-count = Il y a { $count } erreurs en tout.
