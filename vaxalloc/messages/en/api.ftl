### What the routes say themselves.

## Tokens and roles.

token-missing = Send a token in the header 'Authorization: Bearer ...'.
token-unknown = The token is unknown, or has been replaced or revoked.
token-of-other-campaign = This token belongs to another campaign.
token-of-other-agent = This token reaches agent { QUOTE($agent) } only.
    .planner = This token reaches the country { QUOTE($agent) } only.
coordinator-only = Only the coordinator may do this.
closed-to-users = No user's token may do this, whatever its role.
role-too-low = This takes the role { WORD($needed, kind: "role") }, and yours is { WORD($role, kind: "role") }.
word-role-viewer = viewer
word-role-planner = planner
word-role-approver = approver
whole-campaign-only = Only the coordinator, or a user of the whole campaign, may do this.
base-budget-is-coordinators = Only the coordinator, or a user of the whole campaign, may change a base budget.
    .planner = Only the coordinator, or a user of the whole campaign, may change the weekly supply.
supply-is-coordinators = Only the coordinator, or a user of the whole campaign, may change the supply where a campaign is simulated or shares.
world-map-is-coordinators = Only the coordinator, or a user of the whole campaign, may read the world's map; add ?agent= for your own.
world-series-is-coordinators = Only the coordinator, or a user of the whole campaign, may read the world's series; add ?agent= for your own.

## Things that do not exist.

no-such-route = There is no route { $method } { QUOTE($path) }; see /docs.
no-such-agent = The campaign has no agent { QUOTE($agent) }{ SUGGEST($nearest) }.
    .planner = The campaign has no country { QUOTE($agent) }{ SUGGEST($nearest) }.
no-such-node = The agent has no node { QUOTE($node) }{ SUGGEST($nearest) }.
    .planner = The country has no place { QUOTE($node) }{ SUGGEST($nearest) }.
no-such-user = The campaign has no user { QUOTE($user) }.
user-of-unknown-agent = the campaign has no agent { QUOTE($agent) }{ SUGGEST($nearest) }
    .planner = the campaign has no country { QUOTE($agent) }{ SUGGEST($nearest) }
week-after-last = The campaign's last week is { EXACT($last) }.
no-outcomes-when-live = A live campaign has no simulated outcomes. Observe them in the field.

## Bodies.

wrong-media-type = The Content-Type is { QUOTE($media_type) }; send { LIST($accepted, join: "or") }.
body-too-large = The body may have at most { $limit } bytes ({ $variable }).
    .planner = A file may have at most { $limit } bytes.
settings-body-too-large = The body may have at most { $limit } bytes (VAXALLOC_MAX_BODY_BYTES is for rows, and this route takes none).
body-encoded = Send the body without a Content-Encoding.
body-broke-off = The body broke off.
body-not-an-object = Input should be a JSON object
body-not-rows = send an object, { "{\"" }{ $table }{ "\": [" }rows{ "]}" }
multipart-unreadable = The multipart body cannot be read: { $cause }
part-given-twice = this part is given twice
part-not-a-file = send a table as a file, with a file name
unknown-part = unknown part; send { LIST($parts, join: "or") }
unknown-table = unknown field{ SUGGEST($nearest) }; send only { LIST($tables, join: "or") }
rows-missing = missing; send a list of rows
rows-not-a-list = must be a list of rows
too-many-values = The body has more values than rows for { $nodes } nodes could hold.
where-without-file = it filters a file; leave other JSON rows out
builtin-and-tables = give either a built-in world or tables
database-not-utf8 = the database is not UTF-8, and has no place for a character of this text

## Parameters and headers.

unknown-parameter =
    unknown parameter{ SUGGEST($nearest) }; this route takes { GIVEN($parameters) ->
        [yes] { LIST($parameters) }
       *[no] none
    }
only-for-dry-run = policy, settings and budget are for a dry run
too-many-policies = give up to { $limit }
quantiles-invalid = give up to 101 numbers from 0.001 to 0.999, with commas between them
hubverse-needs-dates = hubverse needs dates, and the campaign has no start_date
etag-stale = Read the agent again, and send its new ETag.
etag-excluded = The agent has an ETag that If-None-Match names.

## Limits. The last three are each the first half of the sentence `over-limit`.

build-too-slow = Building the world takes more than { EXACT($seconds) } seconds (VAXALLOC_MAX_BUILD_SECONDS).
    .planner = Reading the places takes more than { EXACT($seconds) } seconds.
build-too-large = Building the world takes more than { $limit } bytes of memory (VAXALLOC_MAX_BUILD_BYTES).
    .planner = Reading the places takes more than { $limit } bytes of memory.
world-too-large = The world has too many nodes
    .planner = There are too many places
campaign-too-long = The campaign has { $weeks } weeks
forecast-too-large = The forecast has { $rows } rows, each of which counts as ten

## Notes on a reply.

deaths-averted-is-rough = deaths_averted is the model's, with onward spread, and is often out by more than three times. Use it to compare plans, and quote cases_averted with its interval.
    .planner = The deaths averted are the model's, with onward spread, and are often out by more than three times. Use them to compare plans, and quote the cases averted with their interval.
belief-lags-reports = { QUOTE($node) } reported { PERCENT($reported) } on average and shows { PERCENT($believed) }. Under the paper's rule a report is one coin toss with its value as the chance, added to the prior, so a belief comes close only after dozens. In a campaign with a vaccine, beliefs follow the values.
estimates-without-counts = There are no counts from the weeks before this one, so these are the model's.
forecast-without-counts = There are no counts from the weeks before this one, so there is no forecast.
allocated-but-not-delivered = Allocated but not listed, so counted as given nothing: { LIST($nodes) }.

## Lines of history.

campaign-started = Started the campaign.
tokens-issued = Issued further tokens to the agents.
    .planner = Issued further tokens to the countries.
token-replaced = Replaced the agent's token.
    .planner = Replaced the country's token.
user-added = Added { $name } as { WORD($role, kind: "role") }.
user-revoked = Revoked { $name }, { WORD($role, kind: "role") }.
user-token-replaced = Replaced the token of { $name }, since the request to add them came again.
comparison-kept =
    Kept { $runs } { $runs ->
        [one] run
       *[other] runs
    } to compare with.
word-objective-deaths = deaths
word-objective-infections = infections
word-objective-susceptible = people left unprotected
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
settings-changed = Changed { LIST($changes) }.
setting-changed =
    { $setting } from { GIVEN($before) ->
        [yes] { EXACT($before) }
       *[no] off
    } to { GIVEN($after) ->
        [yes] { EXACT($after) }
       *[no] off
    }
    .planner =
        { WORD($setting, kind: "setting") } from { GIVEN($before) ->
            [yes] { word-value-before }
           *[no] off
        } to { GIVEN($after) ->
            [yes] { word-value-after }
           *[no] off
        }
