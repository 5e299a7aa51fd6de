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

## The campaigns.

home-title = Campaigns
home-empty = No campaigns yet
home-own-data = Plan with your own data
home-own-data-about = Give your places, their reported cases and a shipment, and see which places should get the doses, and why.
home-plan = Plan a response
home-campaign = Campaign
home-world = World
home-week = Week
home-kind = Kind
home-simulated = simulated
home-live = live
home-policy = Policy
home-sharing = Sharing
home-simulate = For researchers: simulate a campaign
home-simulate-about = Campaigns with the same world and seed meet the same vaccine efficiencies, so they compare fairly.
home-earth = earth (built in)
home-weeks = Weeks
home-seed = Seed
home-name = Name
home-optional = optional
home-start = Start
home-world-option =
    { $name } ({ $places ->
        [one] { $places } place
       *[other] { $places } places
    })
word-sharing-none = none
word-sharing-flow = flow
word-sharing-pool = pool
word-policy-incidence = Highest rate of new infections first
word-policy-greedy = Greedy, at the mean belief (for research)
word-policy-moving-average = Moving average (for research)
word-policy-none = No vaccination
