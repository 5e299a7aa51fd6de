### The planner's other tabs.

## Stock.

stock-enter = Enter a shipment
stock-replaces =
    A shipment replaces any other of its week. { GIVEN($doses) ->
        [yes] A week without one gets the usual { ranked-doses }.
       *[no] It comes once.
    }
stock-doses = Doses
stock-from = In stock from
stock-save = Save the shipment
stock-saved =
    { ranked-doses } { WHOLE($doses) ->
        [one] is
       *[other] are
    } entered for { $week }.
stock-or-file = Or send a file
stock-file = File of shipments by date
stock-store-file = Store the shipments
stock-shared = Since countries share their doses, the coordinator enters shipments.
stock-card = Stock card
stock-week = Week
stock-opening = Opening
stock-supplied = Received
stock-transferred = From other countries
stock-spent = Issued
stock-lapsed = Lost
stock-shortfall = Beyond the stock
stock-closing = Closing
stock-legend = Doses leave the stock when a plan is approved, wastage included, until those really given are recorded. The top row is as if its week closed now.
stock-coming = Still to come: { $shipments }.
stock-shipment = { ranked-doses } in { $week }
stock-download = Download the stock card
stock-download-file = stock-card.xlsx

## Rounds.

rounds-none = No plan has been approved yet.
rounds-title = The round in { $week }
rounds-approved = Approved by { $who } on { $when }, for { $week }.
rounds-doses-given = Doses given
rounds-plan =
    { WHOLE($planned) } planned for { $places } { $places ->
        [one] place
       *[other] places
    }.
rounds-recorded =
    { ranked-doses } { WHOLE($doses) ->
        [one] was
       *[other] were
    } given, of { rounds-plan }
rounds-hint = Once the round is over, record the doses given. Until then the plan counts as given.
rounds-planned = Planned
rounds-given = Given
rounds-given-in = Given in { $place }
rounds-record = Record these doses
rounds-or-sheet = Or send the dispatch sheet
rounds-sheet-hint = Fill in every row: one that is left out got nothing.
rounds-sheet = The dispatch sheet, filled in
rounds-store-sheet = Store the sheet
rounds-withdraw = Withdraw this record
rounds-withdraw-question = Let the plan count as given again?

## History.

log-hint = Every change, newest first. Nothing here can be altered.
log-when = When
log-who = Who
log-week = For the week
log-what = What
log-download = Download the history
log-download-file = history.xlsx

## Settings.

settings-assumed = What the plans assume
settings-fixed = The disease, the vaccine and the places are fixed once a campaign has started.
settings-rule = Change the rule
settings-save = Save the rule
settings-saved = Saved. It holds for every plan that is not yet approved.
team-title = People
team-hint = Each gets a token of their own. Their name then stands in the history, and on the papers that they approve.
team-approver = Approver: also approves plans
team-planner = Planner: sends counts and stock
team-viewer = Viewer: reads, and tries changes
team-for = For
team-one-country = { $country } alone
team-every-country = Every country
team-add = Add this person
team-name = Name
team-role = Role
team-role-for = { $role } for { $country }
team-since = Since
team-token = Token
team-revoke = Revoke
team-revoke-question = End the token of { $name }?
team-token-of = Token of { $name }
team-become = Sign in as them
team-copy = Copy it now: it is not shown again. They sign in with it at this address.
