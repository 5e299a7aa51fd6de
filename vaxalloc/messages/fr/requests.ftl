### Erreurs dans les champs d'un corps JSON.

start-year-out-of-range = l’année doit être comprise entre { EXACT($low) } et { EXACT($high) }
user-name-not-allowed = indiquez le nom ou la fonction d’une personne ; « agent » et « coordinator » sont réservés
