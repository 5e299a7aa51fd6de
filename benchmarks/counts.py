"""What one more count costs after a long history."""

from collections.abc import Iterator
from functools import partial
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from benchmarks.measuring import peak_megabytes, seconds
from vaxalloc import AgentClient, Client, TableFile
from vaxalloc.cli.local import local_service

START, YEARS, UPLOADS = np.datetime64("2027-01-04"), 10, 1200


def start(client: Client, nodes: int) -> AgentClient:
    rows = [{"node": f"n{k}", "agent": "A", "population": 50_000} for k in range(nodes)]
    world = client.create_world({"nodes": rows, "options": {"disease": "covid-19"}})["id"]
    started = client.create_campaign(world, policy="lookahead", start_date=str(START), vaccine={})
    return client.agent(started["id"], "A")


def send_years(agent: AgentClient, nodes: int) -> None:
    """Weekly cases, a year to a file, at places that differ and flare up."""
    rng = np.random.default_rng(0)
    usual = rng.lognormal(0, 1.5, (nodes, 1))
    with TemporaryDirectory() as folder:
        for year in range(YEARS):
            days = START - 1 - 7 * (52 * year + np.arange(52))
            cases = rng.poisson(usual * rng.lognormal(0, 1, (nodes, 4)).repeat(13, axis=1))
            lines = (f"n{k},{','.join(map(str, row))}" for k, row in enumerate(cases.tolist()))
            file = Path(folder, "counts.csv")
            file.write_text("\n".join([f"node,{','.join(map(str, days))}", *lines]))
            agent.report_surveillance(TableFile(file))


def one_more(_: str) -> Iterator[str]:
    nodes, numbers = 5000, count(1)

    def send(agent: AgentClient) -> None:
        number = next(numbers)
        agent.report_surveillance([{"node": f"n{number % nodes}", "week": 0, "cases": number}])

    with local_service() as service, Client(service.url, service.token) as client:
        fresh, often, long = (start(client, nodes) for _ in range(3))
        for _number in range(UPLOADS):
            send(often)
        loading = seconds(partial(send_years, long, nodes))
        times = np.array(
            [[seconds(partial(send, a)) for a in (fresh, often, long)] for _ in range(31)]
        )
        memory = peak_megabytes(service.process.pid)
    first, many, years = np.median(times, axis=0)
    yield f"one count among {nodes:,} nodes, with hardly any before it: {first * 1000:.1f} ms"
    yield f"after {UPLOADS:,} uploads: {many / first:.2f} times that"
    yield f"after {YEARS} years at every node: {years / first:.2f} times"
    yield f"sending those years took {loading:.0f} s, and the service at most {memory:.0f} MB"


def taking_back(_: str) -> Iterator[str]:
    """Each of twelve provinces sends each of a hundred weeks as a file of its own."""
    nodes, provinces, rng = 5000, 12, np.random.default_rng(0)
    with local_service() as service, Client(service.url, service.token) as client:
        agent = start(client, nodes)
        for number in range(UPLOADS):
            week, province = divmod(number, provinces)
            own = range(province, nodes, provinces)
            cases = zip(own, rng.poisson(20, len(own)).tolist(), strict=True)
            agent.report_surveillance(
                {"node": f"n{k}", "week": week - 99, "cases": count} for k, count in cases
            )
        preview = np.median([seconds(partial(agent.allocate, 1, dry_run=True)) for _ in range(5)])
        some = agent.uploads()[::250]
        taken = np.median([seconds(partial(agent.take_back, each["id"])) for each in some])
    yield f"taking back one upload of {UPLOADS:,}, among {nodes:,} nodes: {taken:.2f} s"
    yield f"that is {taken / preview:.1f} times a preview"
