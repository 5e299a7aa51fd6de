### Ce que disent les routes elles-mêmes.

## Les jetons et les rôles.

token-missing = Envoyez un jeton dans l’en-tête « Authorization: Bearer ... ».
token-unknown = Ce jeton est inconnu, ou il a été remplacé ou révoqué.
token-of-other-campaign = Ce jeton appartient à une autre campagne.
token-of-other-agent = Ce jeton ne donne accès qu’au pays { QUOTE($agent) }.
coordinator-only = Seul le coordinateur peut le faire.
closed-to-users = Aucun jeton d’utilisateur ne le permet, quel que soit son rôle.
role-too-low = Il faut pour cela le rôle de { WORD($needed, kind: "role") }, et vous avez celui de { WORD($role, kind: "role") }.
word-role-viewer = lecteur
word-role-planner = planificateur
word-role-approver = signataire
whole-campaign-only = Seul le coordinateur, ou un utilisateur de toute la campagne, peut le faire.
base-budget-is-coordinators = Seul le coordinateur, ou un utilisateur de toute la campagne, peut modifier l’approvisionnement hebdomadaire.
supply-is-coordinators = Seul le coordinateur, ou un utilisateur de toute la campagne, peut modifier l’approvisionnement d’une campagne simulée ou avec partage.
world-map-is-coordinators = Seul le coordinateur, ou un utilisateur de toute la campagne, peut lire la carte du monde ; ajoutez { "?agent=" } pour la vôtre.
world-series-is-coordinators = Seul le coordinateur, ou un utilisateur de toute la campagne, peut lire la série du monde ; ajoutez { "?agent=" } pour la vôtre.

## Ce qui n'existe pas.

no-such-route = La route { $method } { QUOTE($path) } n’existe pas ; voir /docs.
no-such-agent = La campagne n’a pas de pays { QUOTE($agent) }{ SUGGEST($nearest) }.
no-such-node = Le pays n’a pas de lieu { QUOTE($node) }{ SUGGEST($nearest) }.
no-such-user = La campagne n’a pas d’utilisateur { QUOTE($user) }.
user-of-unknown-agent = la campagne n’a pas de pays { QUOTE($agent) }{ SUGGEST($nearest) }
week-after-last = La dernière semaine de la campagne est la semaine { EXACT($last) }.
no-outcomes-when-live = Une campagne réelle n’a pas de résultats simulés. Observez-les sur le terrain.

## Le corps des requêtes.

wrong-media-type = Le Content-Type est { QUOTE($media_type) } ; envoyez { LIST($accepted, join: "or") }.
body-too-large = Le corps de la requête est limité à { $limit } octets ({ $variable }).
    .planner = Un fichier est limité à { $limit } octets.
settings-body-too-large = Le corps de la requête est limité à { $limit } octets (VAXALLOC_MAX_BODY_BYTES vaut pour les tableaux, et cette route n’en prend pas).
body-encoded = Envoyez le corps de la requête sans Content-Encoding.
body-broke-off = L’envoi a été interrompu.
body-not-an-object = il faut un objet JSON
body-not-rows = envoyez un objet, { "{\"" }{ $table }{ "\": [" }lignes{ "]}" }
multipart-unreadable = Le corps multipart est illisible : { $cause }
part-given-twice = cette partie figure deux fois
part-not-a-file = envoyez un tableau sous forme de fichier, avec un nom de fichier
unknown-part = partie inconnue ; envoyez { LIST($parts, join: "or") }
unknown-table = champ inconnu{ SUGGEST($nearest) } ; envoyez seulement { LIST($tables, join: "or") }
rows-missing = champ manquant ; envoyez une liste de lignes
rows-not-a-list = il faut une liste de lignes
too-many-values = Le corps de la requête contient plus de valeurs que n’en tiendraient les lignes de { $nodes } lieux.
where-without-file = cette option filtre un fichier ; en JSON, omettez les autres lignes
builtin-and-tables = indiquez soit un monde intégré, soit des tableaux
database-not-utf8 = la base de données n’est pas en UTF-8, et ne peut pas enregistrer un caractère de ce texte

## Les paramètres et les en-têtes.

unknown-parameter =
    paramètre inconnu{ SUGGEST($nearest) } ; cette route { GIVEN($parameters) ->
        [yes] accepte { LIST($parameters) }
       *[no] n’en accepte aucun
    }
only-for-dry-run = policy, settings et budget sont réservés à un essai
too-many-policies = indiquez-en { $limit } au plus
quantiles-invalid = indiquez au plus 101 nombres de 0.001 à 0.999, séparés par des virgules
hubverse-needs-dates = hubverse exige des dates, et la campagne n’a pas de start_date
etag-stale = Relisez le pays, et envoyez son nouvel ETag.
etag-excluded = Le pays a un ETag qui figure dans If-None-Match.

## Les limites. Les trois dernières sont chacune le début de la phrase `over-limit`.

build-too-slow = La construction du monde prend plus de { EXACT($seconds) } secondes (VAXALLOC_MAX_BUILD_SECONDS).
    .planner = La lecture des lieux prend plus de { EXACT($seconds) } secondes.
build-too-large = La construction du monde prend plus de { $limit } octets de mémoire (VAXALLOC_MAX_BUILD_BYTES).
    .planner = La lecture des lieux prend plus de { $limit } octets de mémoire.
world-too-large = Il y a trop de lieux
campaign-too-long = La campagne compte { $weeks } semaines
forecast-too-large = La prévision compte { $rows } lignes, dont chacune vaut pour dix

## Les remarques sur une réponse.

deaths-averted-is-rough = deaths_averted vient du modèle, transmission indirecte comprise, et se trompe souvent d’un facteur supérieur à trois. Servez-vous-en pour comparer des plans, et citez cases_averted avec son intervalle.
    .planner = Les décès évités viennent du modèle, transmission indirecte comprise, et sont souvent faux d’un facteur supérieur à trois. Servez-vous-en pour comparer des plans, et citez les cas évités avec leur intervalle.
belief-lags-reports = { QUOTE($node) } a déclaré { PERCENT($reported) } en moyenne et affiche { PERCENT($believed) }. Selon la règle de l’article, un rapport est un seul tirage au sort, dont sa valeur est la probabilité, ajouté à la loi a priori : l’estimation ne s’en approche qu’après des dizaines de rapports. Dans une campagne avec un vaccin, les estimations suivent les valeurs.
estimates-without-counts = Il n’y a pas de données de cas pour les semaines précédentes : ces chiffres sont ceux du modèle.
forecast-without-counts = Il n’y a pas de données de cas pour les semaines précédentes : il n’y a donc pas de prévision.
allocated-but-not-delivered = Lieux prévus dans la répartition mais absents de la liste, donc comptés sans aucune dose administrée : { LIST($nodes) }.

## Les lignes de l'historique.

campaign-started = A lancé la campagne.
tokens-issued = A délivré d’autres jetons aux pays.
token-replaced = A remplacé le jeton du pays.
user-added = A ajouté { $name } comme { WORD($role, kind: "role") }.
user-revoked = A révoqué { $name }, { WORD($role, kind: "role") }.
user-token-replaced = A remplacé le jeton de { $name }, car la demande d’ajout a été renvoyée.
comparison-kept =
    A enregistré { $runs } { $runs ->
        [one] simulation
       *[other] simulations
    } pour comparaison.
word-objective-deaths = les décès
word-objective-infections = les infections
word-objective-susceptible = les personnes sans protection
word-value-before =
    { $setting ->
        [policy] { QUOTE(WORD($before, kind: "policy")) }
        [objective] { WORD($before, kind: "objective") }
        [base_budget] { $before }
       *[other] { EXACT($before) }
    }
word-value-after =
    { $setting ->
        [policy] { QUOTE(WORD($after, kind: "policy")) }
        [objective] { WORD($after, kind: "objective") }
        [base_budget] { $after }
       *[other] { EXACT($after) }
    }
settings-changed = A modifié { LIST($changes) }.
setting-changed =
    { $setting } (avant : { GIVEN($before) ->
        [yes] { EXACT($before) }
       *[no] désactivé
    } ; après : { GIVEN($after) ->
        [yes] { EXACT($after) }
       *[no] désactivé
    })
    .planner =
        { WORD($setting, kind: "setting") } (avant : { GIVEN($before) ->
            [yes] { word-value-before }
           *[no] désactivé
        } ; après : { GIVEN($after) ->
            [yes] { word-value-after }
           *[no] désactivé
        })
