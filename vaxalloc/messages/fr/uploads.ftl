## Les envois de données, et les correspondances de lieux.
no-such-upload = L’envoi { $upload } n’existe pas, ou il a été retiré.
known-on-without-start = demande une campagne qui a une date de début
alias-repeated = contient deux fois le nom « { $name } »
aliases-changed = A modifié les lieux que ces noms désignent dans les fichiers : { LIST($names) }.
upload-taken-back =
    A retiré l’envoi { $upload }{ GIVEN($source) ->
        [yes] { " " }(« { $source } »)
       *[no] { "" }
    }.{ word-counts-revised }
upload-replaces-earlier = Ce fichier remplace en entier l’envoi précédent nommé « { $source } ».
upload-known-before-others = Certaines données enregistrées ont été connues après ce fichier. Là où elles couvrent les mêmes jours ou portent le même nom, ce sont elles qui comptent, et non ce fichier.
earlier-list-remains = Des cas d’une liste linéaire précédente restent comptés, dans des lieux ou à des dates que cette liste ne couvre pas : { $cases }. Si cette liste corrige la précédente, retirez l’ancien envoi, ou envoyez chaque version sous le même `source`.
    .planner = Des cas d’une liste linéaire précédente restent comptés, dans des lieux ou à des dates que cette liste ne couvre pas : { $cases }. Si cette liste corrige la précédente, indiquez qu’elle remplace l’ancien fichier.
counts-set-aside = Au total, il manque aux données ce qui a été écarté des fichiers (fichiers : { $files }, lignes : { $rows }, cas : { $cases }, décès : { $deaths }).
known-on-ahead = Ce fichier est donné pour connu le { DAY($day) }, une date encore à venir. Il l’emportera sur tout fichier de date antérieure : vérifiez cette date.
alias-overrides-node = Une correspondance enregistrée envoie ailleurs, ou répartit, les chiffres de ces lieux : { LIST($names) }. Supprimez-la si ce fichier ne désigne que ces lieux.
