"""The manual's nginx configuration and systemd unit, run on loopback in a scratch folder."""

import configparser
import os
import re
import shlex
import shutil
import ssl
import subprocess
import sys
from contextlib import contextmanager, suppress
from pathlib import Path

import httpx
import pytest

from tests.campaigns import ADMIN, Api, ok, refused
from tests.commands import vaxalloc, wait_for
from tests.findings import told
from vaxalloc import Client, ServiceError
from vaxalloc.cli.local import free_port
from vaxalloc.messages import Message
from vaxalloc.service.settings import Settings

PAGE = (Path(__file__).parents[2] / "docs/deployment.md").read_text()
# The service is given a wait of 0.2 seconds, so one second stands for nginx's default of sixty.
DEFAULTS = """server {
    listen 127.0.0.1:PORT;
    gzip on;
    gzip_types application/json;
    location / { proxy_pass http://127.0.0.1:8000; }
    location ~ /agents/FR$ { proxy_pass http://127.0.0.1:8000; proxy_read_timeout 1s; }
}"""


def block(language):
    [text] = re.findall(rf"```{language}\n(.*?)```", PAGE, re.DOTALL)
    return text


def replaced(text, changes):
    for old, new in changes.items():
        assert old in text
        text = text.replace(old, str(new))
    return text


def program(name):
    found = shutil.which(name, path=f"{os.environ['PATH']}{os.pathsep}/usr/sbin")
    return found or pytest.skip(f"needs the program {name}")


@contextmanager
def answering(command, url, **options):
    """A process, from when it answers at the URL until the block ends."""

    def is_ready():
        assert process.poll() is None, f"{command[0]} has ended"
        with suppress(httpx.TransportError):
            return httpx.get(f"{url}/ready", trust_env=False).is_success

    with subprocess.Popen(command, **options) as process:
        try:
            wait_for(is_ready)
            yield process
        finally:
            process.terminate()


@contextmanager
def nginx(site, service, folder):
    port, kinds = free_port(), ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
    site = replaced(site, {"127.0.0.1:8000": service.url.removeprefix("http://"), "PORT": port})
    paths = "".join(f"{kind}_temp_path {folder}/{kind};\n" for kind in kinds)
    (folder / "nginx.conf").write_text(
        f"daemon off; master_process off; pid {folder}/pid; error_log stderr; events {{}}\n"
        f"http {{ access_log off;\n{paths}{site}}}"
    )
    command = [program("nginx"), "-e", "stderr", "-p", folder, "-c", folder / "nginx.conf"]
    url = f"http://127.0.0.1:{port}"
    with answering(command, url), httpx.Client(base_url=url, trust_env=False, timeout=60) as http:
        yield Api(http, url, service.database)


@pytest.fixture(scope="module")
def service(serving, new_sqlite):
    with serving(new_sqlite(), wait_seconds=0.2) as api:
        yield api


@pytest.fixture(scope="module")
def tls(tmp_path_factory):
    """A folder with a certificate for loopback, and the port at which nginx is to present it."""
    folder = tmp_path_factory.mktemp("tls")
    request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -subj /CN=test "
    request += "-addext subjectAltName=IP:127.0.0.1 -keyout key.pem -out certificate.pem"
    subprocess.run([program("openssl"), *request.split()], cwd=folder, check=True)
    return folder, free_port()


@pytest.fixture(scope="module")
def shipped(service, tls, tmp_path_factory):
    folder, port = tls
    listen = f"listen 127.0.0.1:{port} ssl; listen 127.0.0.1:PORT;"
    site = replaced(block("nginx"), {"listen 443 ssl;": listen, "/etc/ssl/vaxalloc": folder})
    with nginx(site, service, tmp_path_factory.mktemp("nginx")) as api:
        yield api


@pytest.fixture(scope="module")
def defaults(service, tmp_path_factory):
    with nginx(DEFAULTS, service, tmp_path_factory.mktemp("nginx")) as api:
        yield api


@pytest.fixture(params=["shipped", "defaults"])
def proxy(request):
    return request.getfixturevalue(request.param)


@pytest.fixture(scope="module")
def large_world(tmp_path_factory):
    folder = tmp_path_factory.mktemp("world")
    rows = "".join(f"n{k},{f'Place {k} ' * 10},100\n" for k in range(12_000))
    assert (folder / "nodes.csv").write_text(f"node,name,population\n{rows}") > 1.1 * 2**20
    return folder


def test_an_etag_that_gzip_has_weakened_guards_a_change(proxy):
    campaign = proxy.start()
    read = campaign.agent("GET")
    assert (read.headers["Content-Encoding"], read.headers["ETag"][:2]) == ("gzip", "W/")
    guard = {"If-Match": read.headers["ETag"]}
    assert ok(campaign.agent("PATCH", json={"policy": "none"}, headers=guard))["policy"] == "none"
    refused(campaign.agent("PATCH", json={"policy": "greedy"}, headers=guard), 412, "stale-etag")


def test_a_long_wait_ends_before_the_proxy_gives_up(proxy):
    campaign = proxy.start()
    known = {"If-None-Match": campaign.agent("GET").headers["ETag"]}
    reply = campaign.agent("GET", "?wait=100", headers=known)
    assert (reply.status_code, reply.elapsed.total_seconds() >= 0.2) == (304, True)
    assert Settings().wait_seconds < 60


def test_the_client_waits_on_after_each_304(proxy):
    campaign, statuses = proxy.start(), []

    def close_after_two_waits(reply):
        statuses.append(reply.status_code)
        if statuses == [200, 304, 304]:
            ok(campaign.close())

    with Client(proxy.url, ADMIN, retry_seconds=0) as client:
        client._transport.http.event_hooks["response"].append(close_after_two_waits)
        assert client.agent(campaign.started["id"], "FR").wait_for_week(2, seconds=30)["week"] == 2
    assert statuses == [200, 304, 304, 200]


def test_the_shipped_configuration_takes_a_large_file(shipped, large_world):
    with Client(shipped.url, ADMIN) as client:
        assert client.upload_world(large_world, name="large")["nodes"] == 12_000


def test_the_shipped_limits_are_no_tighter_than_the_services():
    size, seconds = (
        int(re.search(pattern, block("nginx"))[1])
        for pattern in (r"client_max_body_size (\d+)m;", r"proxy_read_timeout (\d+)s;")
    )
    settings = Settings()
    assert size * 2**20 >= max(settings.max_world_bytes, settings.max_body_bytes)
    assert seconds > settings.max_build_seconds + settings.busy_seconds
    assert int(re.search(r"TimeoutStopSec=(\d+)", block("ini"))[1]) > settings.shutdown_seconds


def test_a_proxys_own_413_names_the_proxys_limit(defaults, large_world):
    with Client(defaults.url, ADMIN) as client, pytest.raises(ServiceError) as refusal:
        client.upload_world(large_world)
    assert (refusal.value.status, refusal.value.kind) == (413, "too-large")
    size = told(refusal.value.problem, "proxy-refused-size")["bytes"]
    assert 0 < size - (large_world / "nodes.csv").stat().st_size < 1000
    printed = vaxalloc("world", "upload", large_world, "--url", defaults.url, "--token", ADMIN)
    assert printed.exit_code == 1
    assert str(Message("proxy-refused-size", bytes=size)) in printed.stderr


def test_the_shipped_configuration_serves_pages_over_tls_and_hides_the_metrics(shipped, tls):
    trusted = ssl.create_default_context(cafile=tls[0] / "certificate.pem")
    url = f"https://127.0.0.1:{tls[1]}"
    with httpx.Client(base_url=url, verify=trusted, trust_env=False) as http:
        for path in ("/", "/dashboard/main.js", "/dashboard/style.css"):
            reply = http.get(path)
            assert (reply.status_code, reply.headers["Content-Encoding"]) == (200, "gzip")
        assert http.get("/metrics").status_code == 404


def test_an_agents_id_passes_the_shipped_configuration_unchanged(shipped):
    name = "Côte 100% ?#"
    with Client(shipped.url, ADMIN) as client:
        world = client.create_world({"nodes": [{"node": "a", "population": 9, "agent": name}]})
        assert client.agent(client.create_campaign(world["id"])["id"], name).get()["agent"] == name


def unit(folder, port=8000):
    changes = {"/opt/vaxalloc/bin": Path(sys.executable).parent, "/var/lib/vaxalloc": folder}
    return replaced(block("ini"), changes | {"8000": port})


def test_systemd_finds_no_fault_in_the_unit(tmp_path):
    (file := tmp_path / "vaxalloc.service").write_text(unit(tmp_path))
    command = [program("systemd-analyze"), "verify", file]
    done = subprocess.run(command, capture_output=True, text=True)
    # A line that systemd does not understand is only a warning, which names the unit.
    assert (done.returncode, file.name in done.stdout + done.stderr) == (0, False), done.stderr


def test_the_units_command_serves_and_stops_cleanly(tmp_path):
    parser, port = configparser.ConfigParser(interpolation=None), free_port()
    parser.read_string(unit(tmp_path, port))
    section, url = parser["Service"], f"http://127.0.0.1:{port}"
    environment = {name: os.environ[name] for name in ("PATH", "PYTHONPATH") if name in os.environ}
    environment |= dict(each.split("=", 1) for each in shlex.split(section["Environment"]))
    command, folder = shlex.split(section["ExecStart"]), section["WorkingDirectory"]
    with (
        answering(command, url, cwd=folder, env=environment) as process,
        Client(url, (tmp_path / "vaxalloc.db.token").read_text()) as client,
    ):
        assert client.me()["role"] == "coordinator"
    assert process.returncode == 0
