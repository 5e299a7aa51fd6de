### L’en-tête, la connexion et la liste des campagnes.

header-service = Service
header-api = API
header-sign-out = Se déconnecter
header-who = { $name }, { $role }
header-old-browser = Ces pages nécessitent Chrome ou Edge 117, Firefox 119, Safari 17.4, ou une version ultérieure.

sign-in-title = Connexion
sign-in-button = Se connecter
sign-in-token = Jeton
sign-in-advice = Utilisez le jeton que le coordinateur de votre campagne vous a remis.
sign-in-own-service = Vous hébergez le service vous-même ? Le jeton du coordinateur se trouve dans le fichier { $file }, sauf si vous avez défini { $variable }.

## Les campagnes.

home-title = Campagnes
home-empty = Aucune campagne pour l’instant
home-own-data = Planifiez avec vos propres données
home-own-data-about = Indiquez vos lieux, leurs cas notifiés et une livraison, et voyez quels lieux devraient recevoir les doses, et pourquoi.
home-plan = Planifier une riposte
home-campaign = Campagne
home-world = Monde
home-week = Semaine
home-kind = Type
home-simulated = simulée
home-live = réelle
home-policy = Règle
home-sharing = Partage
home-simulate = Pour les chercheurs : simuler une campagne
home-simulate-about = Les campagnes qui ont le même monde et la même graine aléatoire rencontrent les mêmes efficacités vaccinales : leur comparaison est donc équitable.
home-earth = la Terre (monde intégré)
home-weeks = Semaines
home-seed = Graine aléatoire
home-name = Nom
home-optional = facultatif
home-start = Lancer
home-world-option =
    { $name } ({ $places ->
        [one] { $places } lieu
       *[other] { $places } lieux
    })
word-sharing-none = aucun
word-sharing-flow = selon les déplacements
word-sharing-pool = mise en commun
word-policy-incidence = L’incidence la plus élevée d’abord
word-policy-greedy = Règle gloutonne, à l’estimation moyenne (pour la recherche)
word-policy-moving-average = Moyenne mobile (pour la recherche)
word-policy-none = Aucune vaccination
