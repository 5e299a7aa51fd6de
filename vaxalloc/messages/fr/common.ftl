### Les éléments communs à toutes les phrases. docs/messages.md décrit le format.

## La ponctuation, dont se servent les fonctions.

word-quoted = « { $text } »
word-comma = ,{ " " }
word-semicolon = { "\u00A0" };{ " " }
word-and = { " " }et{ " " }
word-or = { " " }ou{ " " }
word-and-more =
    { $shown } et { $rest } { $rest ->
        [one] autre
       *[other] autres
    }
word-suggestion = { " " }(vouliez-vous dire { QUOTE($nearest) } ?)
word-table = { $table } :{ " " }
word-week = la semaine { EXACT($week) }
word-dated-week = la semaine du { $days }
# La locale dont on suit l’écriture des dates. Elle n’est pas affichée.
word-date-locale = { "fr" }

## Les termes, pour WORD($measure, kind: "measure").

word-measure-cases = cas
word-measure-deaths = décès

## Une phrase enregistrée par la version 1.2.0 ou une version antérieure.

stored-sentence = { $text }

## Les refus.

faults =
    { $first }{ SENTENCES($others) }{ $more ->
        [true] { " " }Il y a { $count } erreurs en tout.
       *[false] { "" }
    }
fault = { $fault }.
fault-at = { LIST($location) } : { $fault }.
    .planner =
        { GIVEN($cell) ->
            [yes] { LIST($cell) } : { $fault }.
           *[no] { $fault }.
        }
fault-in-row = { $fault } ({ LIST($key) })
key-value = { $column } { QUOTE($value) }
    .planner = { WORD($column, kind: "column") } { QUOTE($value) }
location-row = ligne { EXACT($row) }
location-column = colonne { QUOTE($column) }
row-number = ligne { EXACT($row) }
row-with-id = ligne { EXACT($row) } ({ EXACT($id) })

## Le titre de chaque type de problème.

problem-title = { WORD($kind, kind: "problem") }
word-problem-malformed-body = Le corps de la requête est illisible
word-problem-unauthenticated = Un jeton valide est nécessaire
word-problem-forbidden = Ce jeton ne donne pas accès à cette ressource
word-problem-not-found = Introuvable
word-problem-method-not-allowed = Méthode non autorisée
word-problem-week-not-open = Cette semaine n’est pas ouverte
word-problem-not-allocated = Le pays n’a pas réparti ses doses
word-problem-already-allocated = Le pays a déjà réparti ses doses
word-problem-allocation-in-use = La répartition a déjà été suivie d’effet
word-problem-agents-absent = Certains pays n’ont pas réparti leurs doses
word-problem-wrong-campaign-kind = Impossible pour ce type de campagne
word-problem-world-in-use = Ce monde a des campagnes
word-problem-policy-failed = La règle d’une extension est absente ou a échoué
word-problem-stale-etag = Le pays a été modifié
word-problem-too-large = Le corps de la requête est trop volumineux
word-problem-unsupported-media-type = Type de contenu non pris en charge
word-problem-invalid-input = Les données ne sont pas valides
word-problem-over-limit = Une limite de ce service est dépassée
word-problem-idempotency-key-reused = Cette clé a servi à une autre requête
word-problem-internal-error = Le service a échoué
word-problem-database-unavailable = La base de données est indisponible pour le moment

## Les limites.

over-limit = { $excess }, et la limite est de { $limit } ({ $variable }).
    .planner = { $excess }, et la limite est de { $limit }.
