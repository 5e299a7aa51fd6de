import csv
import io
import random
import zipfile
from pathlib import Path

import pytest

from tests.findings import matching, told
from tests.tables.forms import FORMS, TWO_WAYS, xlsx
from vaxalloc.client.files import read_folder
from vaxalloc.inputs.tables.checks import checked
from vaxalloc.inputs.tables.columns import AGENTS, COMPARTMENTS, NODES, OBSERVATIONS, WORLD
from vaxalloc.inputs.tables.files import read_file
from vaxalloc.inputs.tables.reading import Reading
from vaxalloc.inputs.worlds import sources
from vaxalloc.inputs.worlds.options import Options
from vaxalloc.limits import Limits
from vaxalloc.problems import Findings, Problem, Remedy
from vaxalloc.service.storage.world_format import encode

CLEAN = read_folder(Path(__file__).parents[2] / "examples" / "valmora")
ROWS = {name: [*csv.reader(io.StringIO(data.decode()))] for name, data in CLEAN.items()}


def stored(files, **options):
    return encode(sources.from_files(files, Options.read(options), Limits())[0])


def read(data, layout=NODES, **options):
    data, findings = data.encode() if isinstance(data, str) else data, Findings()
    reading = Reading(2**20, **options)
    table = checked(read_file(layout, data, reading, findings), reading)
    findings.refuse_if_faulty()
    return table


def refusal(call, *arguments, **options):
    with pytest.raises(Problem) as refused:
        call(*arguments, **options)
    return refused.value


@pytest.mark.parametrize("form", FORMS)
def test_an_ordinary_file_gives_what_the_clean_one_gives(form):
    assert stored({name: FORMS[form](rows) for name, rows in ROWS.items()}) == stored(CLEAN)


@pytest.mark.parametrize("mark", TWO_WAYS)
def test_thousands_are_settled_by_other_cells_or_else_by_the_option(mark):
    files = {name: TWO_WAYS[mark](rows) for name, rows in ROWS.items()}
    assert stored(files | {"flows": CLEAN["flows"]}) == stored(CLEAN)
    fault = told(refusal(stored, files), "number-ambiguous", table="flows", row=2, column="flow")
    assert fault["with_point" if mark == "." else "with_comma"] == 2100
    assert [remedy.option for remedy in fault["remedies"]] == ["decimal"]
    assert stored(files, decimal={"flows": mark}) == stored(CLEAN)


@pytest.mark.parametrize(
    ("data", "layout", "column", "values"),
    [
        ('node,pop\na,"1,234"\nb,"1,234,567"', NODES, "population", [1234, 1234567]),
        ('node,pop\na,"12,34,567"\nb,1e3', NODES, "population", [1234567, 1000]),
        ("node;pop;lat\na;5;48,856\nb;6;\u22122,125", NODES, "latitude", [48.856, -2.125]),
        ("node,infected\na,1.234", COMPARTMENTS, "infected", [1.234]),
        ("node;efficiency\na;71,5%\nb;1,000", OBSERVATIONS, "efficiency", [0.715, 1]),
        ("node,Efficiency (%)\na,71\nb,0.5", OBSERVATIONS, "efficiency", [0.71, 0.005]),
        ("node,pop\na,1\nb,2\nc,4\n,7\nNorth total,3", NODES, "population", [1, 2, 4]),
        ("id,name,pop\n1,A,5\nR,Sous-total Nord,5\n2,B,6", NODES, "population", [5, 6]),
        ("id,pop\n1) North,5\n#2 Ward,6\n*New Town,7", NODES, "population", [5, 6, 7]),
    ],
)
def test_numbers_as_people_write_them(data, layout, column, values):
    assert read(data, layout).number(column).tolist() == values


@pytest.mark.parametrize(
    ("data", "layout", "code", "values"),
    [
        (
            "node;population\na;1.234",
            NODES,
            "number-ambiguous",
            {"with_point": 1.234, "with_comma": 1234, "remedies": (Remedy("decimal", (".", ",")),)},
        ),
        ("node,population\na,1,234\nb,5", NODES, "row-too-long", {"row": 2, "columns": 2}),
        ("node,population,infected\na,1,234,\nb,5,\nc,6,", NODES, "row-too-long", {"row": 2}),
        ("node;population\na;1.5\nb;2.5\nc;3,5", NODES, "not-a-number", {"row": 4, "decimal": "."}),
        ("node,Population (thousands)\na,5", NODES, "heading-missing", {"heading": "population"}),
        ("node,population,Population\na,5,6", NODES, "several-headings-fit", {}),
        (
            "node,population,infectd\na,5,1",
            NODES,
            "heading-misspelt",
            {"column": "infectd", "nearest": "infected"},
        ),
        (
            "node,infected\na,5%",
            COMPARTMENTS,
            "percentage-not-wanted",
            {"meaning": {"column": "infected"}},
        ),
        ("node,sick\na,5", COMPARTMENTS, "figures-heading-missing", {"headings": ["node", "sick"]}),
        ("agent,capacity %\na,0.8", AGENTS, "share-or-percentage", {}),
        ('node,population,x\na,5,"oh\nb,6,', NODES, "row-cannot-be-split", {"row": 2}),
        (
            "node,population\na,5\nNew York,",
            NODES,
            "cell-missing",
            {"row": 3, "remedies": (Remedy("skip_incomplete", ("true",)),)},
        ),
        (
            "District,Population (2020)\na,5\n,5",
            NODES,
            "cell-missing",
            {"row": 3, "column": "District"},
        ),
        (b"node,pop\nG\xc3\xa8n\xc3\xa8,5\n\xe9,6", NODES, "file-has-stray-byte", {"line": 3}),
        (
            "node,infected\na,1.250\nb,900",
            COMPARTMENTS,
            "number-ambiguous",
            {"with_point": 1.25, "with_comma": 1250},
        ),
        ("node,pop\na,5\nSan Juan de la Cruz,12O0", NODES, "not-a-number", {"value": "12O0"}),
        ("node,pop\na,1\n\nnode,pop,infected\nc,300,3", NODES, "row-too-long", {}),
        ("agent,capacity ‰\na,0.5", AGENTS, "heading-misspelt", {}),
        (
            "node,fraction,efficiency,score\na,1,0.7,2",
            OBSERVATIONS,
            "allocation-sent-as-observations",
            {},
        ),
        ("\n" * 200_000 + "node,pop\na,1", NODES, "file-has-too-many-lines", {"count": 200_001}),
        ("", NODES, "file-empty", {}),
        (b"PK\x03\x04 and no more", NODES, "workbook-unreadable", {}),
        (xlsx(A=[["node", "pop"], [True, 5]]), NODES, "id-changed-by-workbook", {}),
        (
            xlsx(A=ROWS["nodes"], B=ROWS["nodes"]),
            NODES,
            "file-unreadable",
            {
                "reason": {"code": "several-sheets-fit", "sheets": ["A", "B"]},
                "remedies": (Remedy("sheet", ("A", "B")),),
            },
        ),
    ],
    ids=lambda value: value[:40] if isinstance(value, str) else "",
)
def test_what_could_be_misread_is_refused_with_its_cause(data, layout, code, values):
    told(refusal(read, data, layout), code, **values)


def test_what_only_python_takes_for_a_number_is_none():
    problem = refusal(read, "node,population\na,inf\nb,1e999\nc,1_0")
    assert all(matching(problem, "not-a-number", value=text) for text in ("inf", "1e999", "1_0"))


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp1252", ["Genève", "São Tomé", "Düren"]),
        ("cp1250", ["Łódź", "Białystok", "Gdańsk", "Wrocław", "Częstochowa"]),
        ("cp1251", ["Москва", "Санкт-Петербург", "Новосибирск", "Екатеринбург"]),
    ],
)
def test_a_guessed_code_page_is_shown_in_a_note(encoding, names):
    table = read(("node,population\n" + ",5\n".join(names) + ",5").encode(encoding))
    assert table.text("node") == names
    guess = told(table.findings.notes[0], "encoding-guessed", encoding=encoding, level="warning")
    assert guess["sample"][0] == names[0]


def test_options_settle_what_a_file_cannot():
    assert read("id,pop\nPlzeň,5".encode("cp1250"), encoding="cp1250").text("node") == ["Plzeň"]
    both = xlsx(A=[["id", "pop"], ["a", 1]], B=[["id", "pop"], [1001, 2]])
    assert read(both, sheet="b").text("node") == ["1001"]
    assert not read("node,pop,country\na,1,X", columns={"agent": None}).texts.get("agent")


def test_a_codec_that_is_no_files_encoding_is_refused():
    told(refusal(read, "id,pop\n+2AA-,5", encoding="utf-7"), "encoding-not-for-files")


def test_a_workbooks_cells_that_look_like_something_else_get_a_note():
    table = read(xlsx(A=[["node", "infected"], ["a", "=2+3"], ["b", 0.02]]), COMPARTMENTS)
    formula, percentage = table.findings.notes
    told(formula, "workbook-errors-taken-as-empty", count=1)
    told(percentage, "count-below-one", rows=[{"row": 3}])


def test_notes_name_all_that_was_left_out():
    findings = read(FORMS["framed"](ROWS["nodes"])).findings
    for kind, row, start in (
        ("title", 1, "Ministry"),
        ("totals", 13, "Total"),
        ("footnotes", 15, "Source"),
    ):
        [skipped] = told(findings, "rows-skipped", kind=kind, rows=[{"row": row}])["rows"]["first"]
        assert skipped["values"]["text"].startswith(start)


def test_faults_in_several_tables_come_at_once():
    files = CLEAN | {
        "nodes": CLEAN["nodes"].replace(b"86450", b"many"),
        "flows": CLEAN["flows"].replace(b"05,08", b"05x,08"),
    }
    faults = refusal(stored, files).faults
    assert [(f.table, f.row, f.column, f.value) for f in faults] == [
        ("nodes", 3, "population", "many"),
        ("flows", 20, "origin", "05x"),
    ]
    told(faults[1], "unknown-id", nearest="05")


@pytest.mark.parametrize("trick", ["padding", "far cell"])
def test_a_workbook_that_unpacks_past_the_limit_is_refused(trick):
    source, output = zipfile.ZipFile(io.BytesIO(xlsx(A=[["node", "pop"], ["a", 5]]))), io.BytesIO()
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as archive:
        for name in source.namelist():
            data = source.read(name)
            if "sheet1" in name and trick == "padding":
                data += b" " * 2**21
            elif "sheet1" in name:
                data = data.replace(b'r="B2"', b'r="XFD1048576"')
            archive.writestr(name, data)
    told(refusal(read, output.getvalue()), "workbook-too-large", bytes=2**20)


PIECES = [b",", b";", b"\t", b'"', b"\n", b"\r", b"\0", b"\xff", b"\x81", b"%", b"e", b"-", b"."]
PIECES += [b"1e999", b"Total", b"sep=", b"node", b"\xff\xfe", b"9" * 400, b"# ", "٣".encode()]


@pytest.mark.parametrize("form", FORMS)
def test_a_damaged_file_gives_a_world_or_a_problem_and_never_a_traceback(form):
    rng, refusals = random.Random(form), 0
    for _ in range(4 if form == "workbook" else 60):
        name = rng.choice([*ROWS])
        data = bytearray(FORMS[form](ROWS[name]))
        for _ in range(rng.randint(1, 5)):
            at = rng.randrange(len(data) + 1)
            data[at : at + rng.choice([0, 1, 3, 60])] = rng.choice([*PIECES, b""])
        try:
            stored(CLEAN | {rng.choice([name] * 9 + [*WORLD]): bytes(data)})
        except Problem:
            refusals += 1
    assert refusals
