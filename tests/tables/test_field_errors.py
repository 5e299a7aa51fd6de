"""Each of pydantic's errors becomes a code with values."""

from datetime import date
from typing import Annotated, Literal

import pytest
from pydantic import AfterValidator, Field, TypeAdapter, ValidationError

from tests.findings import told
from tests.tables.test_files import refusal
from tests.tables.test_sentences import said
from vaxalloc.inputs.field_errors import field_message
from vaxalloc.inputs.models import Input, parse_json
from vaxalloc.messages import Message


def refusing(reason):
    def check(_):
        raise ValueError(reason)

    return Annotated[int, AfterValidator(check)]


ERRORS = [
    (str, 1, "field-of-wrong-type", {"expected": "string"}),
    (list[int], 1, "field-of-wrong-type", {"expected": "list"}),
    (int, "x", "field-not-parsed", {"expected": "integer"}),
    (bool, "x", "field-not-parsed", {"expected": "boolean"}),
    (int, 1.5, "field-not-whole", {}),
    (Annotated[float, Field(allow_inf_nan=False)], "inf", "field-not-finite", {}),
    (Annotated[float, Field(gt=0.5)], 0, "field-out-of-range", {"bound": "gt", "limit": 0.5}),
    (Annotated[int, Field(le=9)], 10, "field-out-of-range", {"bound": "le", "limit": 9}),
    (Annotated[str, Field(pattern="^a$")], "b", "field-breaks-pattern", {"pattern": "^a$"}),
    (Annotated[str, Field(min_length=1)], "", "field-of-wrong-length", {"bound": "ge", "limit": 1}),
    (
        Annotated[list[int], Field(max_length=1)],
        [1, 2],
        "field-of-wrong-size",
        {"container": "list", "bound": "le", "limit": 1, "count": 2},
    ),
    (Literal[".", ","], "x", "field-not-a-choice", {"choices": [".", ","]}),
    (refusing("too odd"), 1, "field-not-valid", {"cause": "too odd"}),
]
# Our English differs from pydantic's for these.
REWORDED = [
    (Literal["a", "b", "c"], "x", "field-not-a-choice", {"choices": ["a", "b", "c"]}),
    (date, "2027-13-01", "field-not-a-date", {}),
    (refusing(Message("too-many-fields", limit=3)), 1, "too-many-fields", {"limit": 3}),
]


def error_of(kind, value):
    with pytest.raises(ValidationError) as raised:
        TypeAdapter(kind).validate_python(value)
    return raised.value.errors()[0]


@pytest.mark.parametrize(("kind", "value", "code", "values"), ERRORS + REWORDED)
def test_an_error_has_its_code_and_values(kind, value, code, values):
    assert field_message(error_of(kind, value)).as_json() == {"code": code, "values": values}


@pytest.mark.wording
@pytest.mark.parametrize(("kind", "value"), [case[:2] for case in ERRORS])
def test_an_error_keeps_pydantics_english_and_has_other_french(kind, value):
    error = error_of(kind, value)
    message = field_message(error)
    assert said(message) == error["msg"].removeprefix("Value error, ") != said(message, "fr")


def test_a_body_is_told_of_fields_that_are_missing_misspelt_or_misplaced():
    class Inner(Input):
        floor: float = 0

    class Outer(Input):
        weeks: int
        inner: Inner = Inner()

    problem = refusal(Outer.read, {"weks": 1, "floor": 0, "inner": 3})
    told(problem, "field-missing", field="weeks")
    told(problem, "unknown-field", field="weks", nearest="weeks")
    told(problem, "field-misplaced", field="floor")
    told(problem, "field-of-wrong-type", field="inner", expected="object")


@pytest.mark.parametrize("field", [None, "options"])
def test_broken_json_names_the_field_that_held_it(field):
    told(refusal(parse_json, b"{", field), "json-not-valid", field=field)
