"""A week that calls on each library of the service. `.ci/check-oldest` runs it, without pytest."""

import io
from importlib.resources import files

import httpx
from openpyxl import Workbook, load_workbook

from vaxalloc import Client
from vaxalloc.cli.local import local_service

LUMARA = files("vaxalloc.examples") / "lumara"


def workbook(*rows):
    book, file = Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(file)
    return file.getvalue()


def play(service, http):
    def send(method, path, status=200, **request):
        reply = http.request(method, path, **request)
        assert reply.status_code == status, reply.text
        return reply

    def upload(method, path, data):
        kind = {"Content-Type": "application/octet-stream"}
        return send(method, path, content=data, headers=kind).json()

    names = ("nodes.geojson", "people.csv", "options.json")
    parts = {name.partition(".")[0]: (name, (LUMARA / name).read_bytes()) for name in names}
    world = send("POST", "/v1/worlds", 201, files=parts).json()
    with Client(service.url, service.token) as client:
        campaign = client.create_campaign(world["id"], start_date="2027-01-04", policy="lookahead")
    campaign = f"/v1/campaigns/{campaign['id']}"
    agent = f"{campaign}/agents/all"

    assert upload("POST", f"{agent}/surveillance", (LUMARA / "counts.csv").read_bytes())[
        "surveillance"
    ]
    supply = upload("PUT", f"{agent}/supply", workbook(["week", "doses"], [1, 500_000]))
    assert supply["supply"] == [{"week": 1, "doses": 500_000}]

    plan = send("PUT", f"{agent}/weeks/1/allocation", 201).json()
    assert round(sum(row["doses"] for row in plan["allocations"])) == 500_000
    sheet = send("GET", f"{agent}/weeks/1/allocation?format=xlsx").content
    assert load_workbook(io.BytesIO(sheet)).active.max_row > len(plan["allocations"])
    assert round(send("POST", f"{campaign}/weeks/1/close").json()["totals"]["doses"]) == 500_000

    late = {"world": world["id"], "start_date": "3027-01-04"}
    french = send("POST", "/v1/campaigns", 422, json=late, headers={"Accept-Language": "fr"})
    assert french.headers["Content-Language"] == "fr"
    assert "entre 1900 et 2999" in french.json()["detail"], french.text

    for page in ("/", "/docs", "/openapi.json", "/metrics", "/dashboard/sentences.json"):
        send("GET", page)


if __name__ == "__main__":
    with local_service() as service:
        token = {"Authorization": f"Bearer {service.token}"}
        with httpx.Client(base_url=service.url, headers=token, trust_env=False, timeout=60) as http:
            play(service, http)
