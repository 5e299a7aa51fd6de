from tests.campaigns import ok, refused

CSV = {"content-type": "text/csv"}
FILE = b"Cases by town\n\nTown;Day;New;Old\nA;2027-01-03;4;1\nB;2027-01-03;5;2\n"


def preview(api, table, data=FILE, query="", **options):
    headers = CSV | options.pop("headers", {})
    return api(
        "POST", f"/v1/tables/{table}/preview?{query}", content=data, headers=headers, **options
    )


def test_a_preview_says_which_heading_is_which_column(any_api):
    token = any_api.start().tokens["FR"]
    shown = ok(preview(any_api, "surveillance", token=token))
    assert "cp1252" in shown.pop("encodings")
    assert shown == {
        "choices": ["Town", "Day", "New", "Old"],
        "positions": {"date": [2]},
        "encoding": None,
        "has_headings": True,
        "headings": ["Town", "Day", "New", "Old"],
        "rows": [["A", "2027-01-03", "4", "1"], ["B", "2027-01-03", "5", "2"]],
        "columns": {"date": ["Day"]},
        "lacking": ["node"],
        "wide": None,
    }
    query = "columns=node=Town&columns=cases=New&columns=cases=Old"
    found = ok(preview(any_api, "surveillance", query=query))
    assert (found["columns"]["cases"], found["lacking"]) == (["New", "Old"], [])
    assert ok(preview(any_api, "nodes", b"node,0-64,65+\na,1,2"))["wide"] == "group"


def test_a_refusal_comes_with_status_200_only_where_that_is_preferred(any_api):
    refused(preview(any_api, "nodes", b"{}"), 422, "invalid-input", "json-file-of-unknown-kind")
    prefer = {"prefer": "refusals=200"}
    quiet = preview(any_api, "nodes", b"{}", headers=prefer)
    assert (quiet.status_code, quiet.json()["status"]) == (200, 422)
    assert quiet.headers["content-type"] == "application/json"
    assert quiet.headers["preference-applied"] == "refusals=200"
    assert preview(any_api, "nodes", headers=prefer, token="wrong").status_code == 401
