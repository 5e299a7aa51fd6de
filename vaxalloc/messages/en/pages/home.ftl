### The header, signing in, and the list of campaigns.

header-service = Service
header-api = API
header-sign-out = Sign out
header-who = { $name }, { $role }
header-old-browser = These pages need Chrome or Edge 117, Firefox 119, Safari 17.4, or later.

sign-in-title = Sign in
sign-in-button = Sign in
sign-in-token = Token
sign-in-advice = Use the token that your campaign's coordinator gave you.
sign-in-own-service = Running the service yourself? The coordinator's token is in the file { $file }, unless you set { $variable }.
