### L’appariement des lieux d’un fichier, son bilan, et les fichiers enregistrés.

## Le tableau d’appariement des lieux.

match-title = Noms à apparier
match-about = Le lieu le plus probable est proposé. Vérifiez chacun : rien n’est appliqué avant votre confirmation. Un nom attribué à plusieurs lieux est réparti selon leur population.
match-name = Nom dans le fichier
match-place = Lieu
match-find-name = Chercher un nom
match-find = Chercher un autre lieu…
match-skip = Écarter ses lignes
match-own-place = Un lieu à part entière, sans contour
match-search = Chercher le lieu pour « { $name } »
match-more-found =
    { $count ->
        [one] Un autre lieu correspond. Précisez le nom.
       *[other] { $count } autres lieux correspondent. Précisez le nom.
    }
match-none-found = Aucun lieu n’a ce nom ou ce code.
match-share = Partager avec un autre lieu
match-share-name = Partager avec un autre lieu : « { $name } »
match-shared-with = Partagé avec { $place }.
match-remove = Retirer
match-remove-place = Retirer { $place } des lieux de « { $name } »
match-people =
    { $people ->
        [one] { $people } personne
       *[other] { $people } personnes
    }
match-doses =
    { $doses ->
        [one] { $doses } dose
       *[other] { $doses } doses
    }
match-rows =
    { $rows ->
        [one] { $rows } ligne
       *[other] { $rows } lignes
    }
match-cases = { $cases } cas sur { match-rows }
match-tally =
    Appariés : { $matched }. Écartés : { $skipped }. { $open ->
        [0] Chaque nom a une réponse.
       *[other] Pas encore affichés ou sans réponse, et redemandés ensuite : { $open }.
    }
match-confirm = Confirmer ces réponses
match-skip-rest = Écarter les noms affichés sans lieu
match-skip-all = Écarter plutôt tous ces noms
aliases-title = Noms déjà appariés
aliases-about = Les prochains fichiers utilisent ces réponses. Si vous en retirez une, la question sera reposée pour ce nom, et les données enregistrées ne changent pas.
aliases-skipped = aucun : ses lignes sont écartées

## Le bilan d’un fichier.

account-title = Bilan du fichier
account-rows = Lignes
account-used = Utilisées
account-all = Dans le fichier
account-set-aside = Écartées : { $reason }
account-other-reason = autre motif
word-aside-unknown-places-skipped = lieux inconnus
word-aside-places-set-aside = lieux que vous avez écartés
word-aside-incomplete-rows-dropped = il manque un chiffre ou un nom
word-aside-unreadable-dates-set-aside = date illisible
word-aside-non-cases-set-aside = classées comme non-cas
word-aside-total-rows-left-out = totaux d’autres lignes
word-aside-unnamed-total-skipped = total sans nom
word-aside-sexes-read-together = déjà comptées pour les deux sexes
word-aside-rows-skipped = notes, totaux ou autres lignes sans données
word-aside-rows-filtered = exclues par votre filtre
word-aside-repeats-combined = répétées par une ligne suivante
word-aside-dhis2-values-not-read = autres éléments de données DHIS2
word-aside-rows-unaccounted = motif inconnu, à comparer avec le fichier

## Les fichiers enregistrés.

uploads-title = Fichiers enregistrés
uploads-name = Nom
uploads-when = Envoyé le
uploads-who = Par
uploads-account = Bilan
uploads-unnamed = Sans nom
uploads-no-account = Aucun bilan n’a été conservé.
uploads-rows-used = Lignes utilisées : { $used } sur { $rows }
uploads-known = Ses chiffres étaient connus le { $day }.
uploads-take-back = Retirer ce fichier
uploads-take-back-question = Retirer « { $name } », envoyé le { $when } ? Les données seront les mêmes que s’il n’avait jamais été envoyé.
uploads-this-file = Ce fichier
uploads-adds = s’ajoute aux précédents
uploads-replaces = remplace « { $name } »
uploads-name-it = L’enregistrer sous le nom
uploads-known-on = Date d’arrêté des chiffres (facultatif)
uploads-will-replace = Tout le contenu de « { $name } » sera retiré, et ce fichier sera enregistré sous ce nom.
uploads-name-taken = Un fichier nommé « { $name } » est déjà enregistré. Celui-ci sera ajouté sous le nom « { $free } », et ses chiffres prévaudront pour un même lieu et une même date. S’il s’agit d’une version corrigée, choisissez ci-dessus de remplacer le fichier précédent.

## D’autres façons de lire un fichier.

file-column-at =
    { GIVEN($heading) ->
        [yes] { $heading } (colonne { $position })
       *[no] Colonne { $position }
    }
file-is-personal = Une liste linéaire contient des données personnelles : ses lignes ne sont pas affichées. Seuls les nombres de cas par lieu et par jour sont enregistrés.
file-outcome = Saisir une issue qui signifie un décès
file-outcome-add = Ajouter cette issue
file-read-as = Le texte a été lu avec cet encodage : { $encoding }.
remedy-many-in-force = Vos réponses ({ $count })
word-question-headings = La première ligne contient
word-answer-headings-true = des en-têtes
word-answer-headings-false = des données : il n’y a pas d’en-têtes
word-question-period = Une période comme 202611 est
word-answer-period-month = un mois
word-answer-period-week = une semaine
word-trouble-period = Les périodes peuvent être des mois ou des semaines.
word-trouble-where = Le fichier contient plusieurs sortes de lignes : les additionner risque d’en compter certaines deux fois.
word-answer-encoding-utf-8 = Unicode (utf-8)
word-answer-encoding-cp1252 = Europe occidentale (cp1252)
word-answer-encoding-cp1250 = Europe centrale (cp1250)
word-answer-encoding-cp1251 = cyrillique (cp1251)
word-answer-encoding-cp1254 = turc (cp1254)
word-answer-encoding-cp1253 = grec (cp1253)
word-answer-encoding-cp1257 = balte (cp1257)
word-answer-encoding-cp1256 = arabe (cp1256)
word-answer-encoding-cp1255 = hébreu (cp1255)
word-answer-encoding-cp874 = thaï (cp874)
word-answer-encoding-cp932 = japonais (cp932)
word-answer-encoding-gb18030 = chinois simplifié (gb18030)
word-answer-encoding-cp949 = coréen (cp949)
word-answer-encoding-cp950 = chinois traditionnel (cp950)
