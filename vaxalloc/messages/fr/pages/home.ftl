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
sign-in-own-service = Vous faites tourner le service vous-même ? Le jeton du coordinateur se trouve dans le fichier { $file }, sauf si vous avez défini { $variable }.
