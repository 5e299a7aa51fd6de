import os
import random
import threading
import time
from concurrent.futures import ThreadPoolExecutor

from tests import worlds
from vaxalloc import Client
from vaxalloc.harness import play_week
from vaxalloc.local import free_port, local_service

KILLS = int(os.environ.get("VAXALLOC_TEST_KILLS", "3"))
TOKEN = "the-same-after-every-restart"
SETTINGS = {"VAXALLOC_ADMIN_TOKEN": TOKEN, "VAXALLOC_LOG_LEVEL": "info"}


def play(client, go_on):
    """Nothing acknowledged is sent again, so whatever is lost shows in the result."""
    world = client.create_world(worlds.random_world(5, nodes=2000, ground_radius_km=15))["id"]
    terms = {"seed": 3, "weeks": 1000, "sharing": {"mechanism": "flow"}, "simulation": {}}
    started = client.create_campaign(world, **terms)
    id_, week = started["id"], 0
    agents = [client.with_token(token).agent(id_, k) for k, token in started["tokens"].items()]
    with ThreadPoolExecutor(4) as threads:
        while go_on(week):
            week += 1
            [*threads.map(play_week, agents, [week] * 4)]
            client.close_week(id_, week, absent="refuse")
    assert (len(client.worlds()), len(client.campaigns())) == (1, 1)
    return client.series(id_), [(a.beliefs(), a.compartments(week + 1)) for a in agents]


def test_killing_the_server_at_random_moments_loses_and_repeats_nothing(new_database):
    database, port, rng = new_database(), free_port(), random.Random(0)
    killing_over = threading.Event()
    with (
        Client(f"http://127.0.0.1:{port}", TOKEN, retry_seconds=60) as client,
        ThreadPoolExecutor(1) as player,
    ):
        disturbed = player.submit(play, client, lambda _: not killing_over.is_set())
        try:
            for _ in range(KILLS):
                with local_service(database, port=port, environment=SETTINGS) as service:
                    # Clients back off while it is down, so wait for them before aiming.
                    while not disturbed.done() and "/v1/" not in service.log.read_text():
                        time.sleep(0.005)
                    time.sleep(rng.uniform(0, 0.4))
                    service.process.kill()
        finally:
            killing_over.set()
        with local_service(database, port=port, environment=SETTINGS):
            series, ends = disturbed.result()
    assert series
    with local_service() as calm, Client(calm.url, calm.token) as client:
        assert play(client, lambda week: week < len(series)) == (series, ends)
