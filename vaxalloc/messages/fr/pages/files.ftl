### Choisir un fichier, et indiquer comment le lire.

## Les colonnes.

field-node = Lieu (code ou nom)
field-origin = Origine
field-destination = Destination
field-population = Population
field-age-group = Tranche d’âge
field-age-group-if-any = Tranche d’âge, le cas échéant
field-name = Nom à afficher
field-latitude = Latitude
field-longitude = Longitude
field-agent = Pays
field-agent-if-several = Pays, s’il y en a plusieurs
field-vaccinated = Personnes déjà vaccinées
field-group = Groupe
field-from-age = Âge minimal
field-uptake = Taux d’acceptation
field-fatality = Létalité
field-other = Groupe rencontré
field-contacts = Contacts
field-flow = Voyageurs
field-weekly-doses = Doses par semaine
field-date = Date
field-week = Ou numéro de semaine
field-cases = Cas
field-deaths = Décès
field-onset = Date du cas
field-died = Décès : une date, ou l’issue
field-doses = Doses
field-doses-given = Doses administrées

## Le choix du fichier.

file-first-rows = Les premières lignes du fichier
file-which-column = Ce que contient chaque colonne
file-no-people = Aucune colonne de population n’a été trouvée. Choisissez-en une, ou fournissez ci-dessous un fichier de population.
file-another-column = + une autre colonne
file-row-is-count = Un nombre de cas
file-row-is-case = Un seul cas (liste linéaire)
file-more-ways = Autres façons de le lire
file-filter-column = Ne garder que les lignes où la colonne
file-filter-value = vaut
file-filter = Filtrer
file-choose = Choisir un fichier
file-drop = ou déposez-le ici : un classeur ou un fichier CSV
file-drop-places = ou déposez-le ici : un classeur, un fichier CSV, un GeoJSON, un TopoJSON ou un shapefile zippé
file-and-also = { $field }, et aussi
file-add-column-to = Ajouter une colonne à « { $field } »
file-is-wide =
    { $by ->
        [date] Il y a une colonne par date.
       *[other] Il y a une colonne par groupe ou par lieu.
    }
file-choose-columns = Choisissez la colonne pour { $fields }.
file-quoted = « { $text } »

## Un refus, et ses remèdes.

remedy-to-settle = Encore un point à régler
remedy-not-taken = Le fichier n’a pas été accepté
remedy-found = Ce qui a été trouvé
remedy-choose = Choisir…
remedy-undo = Annuler
remedy-undo-this = Annuler ce choix ({ $choice })
remedy-in-force = { $question } : { $answer }
remedy-read-again = Le fichier sera relu avec votre réponse.
remedy-row-for-each-age = Si un lieu a une ligne par âge, choisissez cette colonne sous « { $field } », ci-dessus.
remedy-check-column = Vérifiez la colonne choisie sous « { $field } », ci-dessus.
remedy-more-faults =
    { $count ->
        [one] Et { $count } autre.
       *[other] Et { $count } autres.
    }
remedy-fault =
    { GIVEN($row) ->
        [yes] Ligne { EXACT($row) }{ remedy-and-column } : { $message }
       *[no] { remedy-fault-in-column }
    }
remedy-and-column =
    { GIVEN($column) ->
        [yes] , « { $column } »
       *[no] { "" }
    }
remedy-fault-in-column =
    { GIVEN($column) ->
        [yes] « { $column } » : { $message }
       *[no] { $message }
    }
remedy-rename = « { $name } » est le même lieu que
remedy-where = Ne garder que les lignes où « { $name } » vaut
remedy-column = La colonne pour « { $name } »

## Chaque option d’un fichier sous forme de question, et ses réponses.

word-question-sheet = La feuille ou la couche à lire
word-question-encoding = L’encodage dans lequel le fichier a été enregistré
word-question-decimal = Le séparateur décimal
word-answer-decimal-point = un point : 1,234.5
word-answer-decimal-comma = une virgule : 1.234,5
word-question-dates = Le 01/02/2027 est
word-answer-dates-day-first = le 1er février
word-answer-dates-month-first = le 2 janvier
word-question-repeats = Les lignes en double
word-answer-repeats-sum = les additionner
word-answer-repeats-last = garder la dernière
word-question-skip-unknown = Les lignes d’autres lieux
word-answer-skip-unknown-true = les écarter
word-question-skip-incomplete = Les lignes incomplètes, ou dont un nombre ou une date est illisible
word-answer-skip-incomplete-true = les écarter
word-question-totals = Les lignes qui en totalisent d’autres
word-answer-totals-drop = les écarter
word-answer-totals-keep = ce sont des lieux
word-question-flows-are = Les chiffres sont
word-answer-flows-are-people = des personnes par semaine
word-answer-flows-are-shares = des proportions, de 0 à 1
word-answer-flows-are-percent = des pourcentages
word-question-missing = Un lieu sans ligne pour une date compte
word-answer-missing-zero = zéro cas
word-answer-missing-unknown = un nombre de cas inconnu
word-question-measure = Les chiffres sont
word-answer-measure-cases = des cas
word-answer-measure-deaths = des décès
word-question-scale = Les populations sont exprimées
word-answer-scale-1000 = en milliers
word-answer-scale-1 = en personnes
word-question-calendar = Les semaines numérotées commencent
word-answer-calendar-iso = le lundi (ISO, OMS)
word-answer-calendar-sunday = le dimanche (MMWR, OPS)
word-question-dated = Une date désigne
word-answer-dated-first = le premier jour de sa période
word-answer-dated-last = le dernier jour de sa période
word-question-year = Les semaines sont celles de l’année
word-question-node = Tout le fichier concerne le lieu
word-question-line-list = Chaque ligne est
word-answer-line-list-true = un seul cas
word-question-died-if = L’issue qui désigne un décès
word-question-fill-down = Un lieu laissé vide est
word-answer-fill-down-true = celui de la ligne précédente
word-question-cumulative = Cumuls
word-answer-cumulative-true = les cas et les décès sont cumulés
word-answer-cumulative-false = aucun : ce sont de nouveaux cas et décès
word-answer-cumulative-cases = seuls les cas sont cumulés
word-answer-cumulative-deaths = seuls les décès sont cumulés

## La difficulté, selon la première option qui la réglerait.

word-trouble-cumulative = Certains chiffres pourraient être des cumuls, et non de nouveaux cas ou décès.
word-trouble-calendar = Les semaines numérotées peuvent commencer le lundi ou le dimanche.
word-trouble-dated = Une date peut désigner les jours qui la précèdent, ou ceux qui la suivent.
word-trouble-repeats = Plusieurs lignes portent sur le même lieu et la même période, comme lorsque deux structures notifient pour un même lieu.
word-trouble-skip-unknown = Le fichier contient des lieux que la campagne ne connaît pas.
word-trouble-skip-incomplete = Il manque un chiffre ou un nom dans certaines lignes.
word-trouble-missing = Le fichier ne contient rien pour certains de vos lieux.
word-trouble-totals = Certaines lignes en totalisent d’autres : des personnes seraient comptées deux fois.

## L’envoi d’un fichier, et les remarques du service.

notes-check = À vérifier
notes-count =
    { $count ->
        [one] { $count } remarque
       *[other] { $count } remarques
    }
upload-discard = Abandonner ce fichier
upload-stored = Le fichier est enregistré.
