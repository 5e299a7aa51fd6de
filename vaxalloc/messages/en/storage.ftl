### What is stored, and the database that holds it.

no-such-world = There is no world { QUOTE($world) }.
no-such-campaign = There is no campaign { QUOTE($campaign) }.
world-in-use = Delete its campaigns first: { LIST($campaigns) }.
idempotency-key-reused = The Idempotency-Key { QUOTE($key) } was used with another body. Use a new key.
database-unavailable =
    { $cause ->
        [busy] The database is busy.
        [read-only] The database is read-only, as during a failover.
        [disk-full] The database's disk is full.
        [disk-error] The database's disk cannot be written to. It may be over a quota, or failing.
        [shutting-down] The service is shutting down.
       *[unreachable] The database is out of reach.
    } It is safe to send the request again.

# The text is English that release 1.2.0 stored, such as "2 rows that are not nodes ('X')."
stored-skipped-rows = { $text }
    .planner = A file of counts was stored without { $text }
