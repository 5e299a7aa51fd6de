### Le JSON, et les champs et paramètres d'une requête.

## La valeur $field nomme une partie de la requête. Elle est nulle pour le corps entier.

json-not-valid =
    { GIVEN($field) ->
        [yes] Le champ { $field }
       *[no] Le corps de la requête
    } n’est pas du JSON valide : { $cause }.
json-has-too-many-objects =
    { GIVEN($field) ->
        [yes] Le champ { $field }
       *[no] Le corps de la requête
    } contient { $count } listes et objets, soit trop pour un tableau.
json-has-too-many-values =
    { GIVEN($field) ->
        [yes] Le champ { $field }
       *[no] Le corps de la requête
    } contient { $count } valeurs dans { $objects } { $objects ->
        [one] objet
       *[other] objets
    }, soit trop pour des lignes.
too-many-fields = Le corps de la requête a plus de { $limit } champs.

## Les erreurs d'un champ.

unknown-field = champ inconnu{ SUGGEST($nearest) }
field-misplaced = ce champ doit figurer ailleurs dans le corps de la requête
field-missing = une valeur est obligatoire
field-of-wrong-type = la valeur doit être { WORD($expected, kind: "type") }
field-not-parsed = ce texte ne peut pas être lu comme { WORD($expected, kind: "type") }
field-not-whole = la valeur doit être un nombre entier, sans décimales
field-not-finite = la valeur doit être un nombre fini
field-not-a-date = la valeur doit être une date valide, au format AAAA-MM-JJ
field-not-a-choice = la valeur doit être { NAMES($choices, join: "or") }
field-out-of-range =
    la valeur doit être { $bound ->
        [gt] supérieure
        [ge] supérieure ou égale
        [lt] inférieure
       *[le] inférieure ou égale
    } à { EXACT($limit) }
field-breaks-pattern = le texte doit respecter le motif « { $pattern } »
field-of-wrong-length =
    le texte doit compter au { $bound ->
        [ge] moins
       *[le] plus
    } { $limit } { $limit ->
        [one] caractère
       *[other] caractères
    }
field-of-wrong-size =
    { $container ->
        [dictionary] l’objet
       *[other] la liste
    } doit compter au { $bound ->
        [ge] moins
       *[le] plus
    } { $limit } { $limit ->
        [one] élément
       *[other] éléments
    }{ GIVEN($count) ->
        [yes] , et non { $count }
       *[no] { "" }
    }
field-not-valid = la valeur n’est pas valide ({ $cause })

## Les types, pour WORD($expected, kind: "type").

word-type-string = un texte
word-type-integer = un nombre entier
word-type-number = un nombre
word-type-boolean = un booléen (true ou false)
word-type-list = une liste
word-type-dictionary = un objet JSON
word-type-object = un objet JSON
word-type-date = une date
