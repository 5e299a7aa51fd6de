"""Four towns, and sending their counts."""

from tests import worlds
from tests.campaigns import ok

START = "2021-02-22"  # a Monday
TERMS = {"start_date": START, "policy": "lookahead", "vaccine": {}}
TOWNS = worlds.single(*[{"population": 100_000}] * 4, doses=4000, beta=1, gamma=0.9)


def send(campaign, rows, query=""):
    body = {"content": rows, "headers": {"Content-Type": "text/csv"}}
    body = body if isinstance(rows, str) else {"json": {"surveillance": rows}}
    return campaign.agent("POST", f"/surveillance{query}", agent="A", **body)


def get(campaign, path):
    return ok(campaign.agent("GET", path, agent="A"))


def series(campaign, measure="cases"):
    return {
        (r["node"], r["week"]): r[measure] for r in get(campaign, "/surveillance")["surveillance"]
    }


def steady(cases=(700, 700, 700, 700), deaths=0.02, weeks=range(-7, 1)):
    return [
        {"node": f"n{i}", "week": week, "cases": count}
        | ({} if deaths is None else {"deaths": round(deaths * count)})
        for i, count in enumerate(cases)
        for week in weeks
    ]
