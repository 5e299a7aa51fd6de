"""Whole sentences about worlds and counts, for each kind of reader."""

from datetime import date

import pytest

from vaxalloc.inputs.worlds.diseases import DISEASES
from vaxalloc.messages import Message, Reader, catalogue, current_reader, some

pytestmark = pytest.mark.wording

START = date(2027, 1, 4)
COUNT = Message(
    "surprising-count",
    node=Message("node-with-name", node="b1", name="Brenn"),
    week=1,
    first_day=START,
    count=1200.4,
    against=20,
)
OUTBREAK = Message("counts-new-outbreak", measure="cases", counts=some([COUNT]))
PARTIAL = Message("counts-partial-week", measure="deaths", counts=some([COUNT] * 3))
GDP = Message("capacity-from-gdp", count=1, intercept=0.009, slope=4.3e-7, fitted_to=0)
SELF_FLOWS = Message("links-to-self-dropped", table="flows", count=2)


def worded(message, reader):
    """The sentence, with plain spaces and apostrophes."""
    earlier = current_reader.set(reader)
    try:
        return " ".join(str(message).split()).replace("\N{RIGHT SINGLE QUOTATION MARK}", "'")
    finally:
        current_reader.reset(earlier)


@pytest.mark.parametrize(
    ("message", "reader", "sentence"),
    [
        (
            OUTBREAK,
            Reader(),
            "Check the cases at 'b1' (Brenn) in week 1, from 2027-01-04 (1,200 against 20): far "
            "more than in the weeks before. It is taken as a new outbreak, so correct it if it is "
            "a slip.",
        ),
        (
            OUTBREAK,
            Reader("fr", "paper"),
            "Vérifiez les cas à « Brenn » pour la semaine 1 (1 200 contre 20) : bien plus que les "
            "semaines précédentes. Ce chiffre est pris pour une nouvelle flambée.",
        ),
        (
            PARTIAL,
            Reader("en", "paper", START),
            "Check the deaths at several places: only part of the week is reported. It is scaled "
            "up, or left out if under half.",
        ),
        (
            GDP,
            Reader(),
            "Capacity for 1 agent is 0.009 + 4.3e-07 x GDP per head, a fit to the paper's "
            "capacities, and at least 0.",
        ),
        (SELF_FLOWS, Reader(), "flows: dropped 2 self-flows, from a place to itself."),
        (
            SELF_FLOWS,
            Reader("fr", "planner"),
            "2 lignes allant d'un lieu à lui-même ont été écartées.",
        ),
        (
            Message("shares-do-not-add-up", total=0.5 + 0.3333333333),
            Reader(),
            "the shares add up to 0.833333, and must add up to 1",
        ),
        (
            Message("too-many-substeps", flow_ratio=0.00123456, substeps=1200),
            Reader(),
            "With 0.00123 travellers per person, a week needs 1,200 sub-steps",
        ),
        (
            Message("air-passengers-multiplied", factor=12.3456),
            Reader("en", "planner"),
            "The paper's equation 2 multiplies air passengers by 12.3.",
        ),
    ],
)
def test_a_message_reads_as_a_whole(message, reader, sentence):
    assert worded(message, reader) == sentence


@pytest.mark.parametrize("language", catalogue.languages())
@pytest.mark.parametrize("disease", DISEASES)
def test_the_sources_of_a_preset_state_the_figures_that_it_uses(disease, language):
    sources = worded(Message("disease-preset-used", disease=disease), Reader(language))
    for figure in (DISEASES[disease].r0, DISEASES[disease].infectious_days):
        assert f" {figure:g}" in sources.replace(",", ".")
