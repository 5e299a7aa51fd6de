"""The pages and their part of the catalogue fit each other, in every language.

`make lint-js` checks that each use gives a sentence exactly its values.
"""

import re
from collections import Counter

import pytest
from fluent.syntax import ast as ftl
from fluent.syntax import parse

from tests.messages.test_catalogue import LANGUAGES, ROOT, Parts, by_name
from vaxalloc.messages import catalogue
from vaxalloc.service.dashboard.sentences import for_pages, patterns

FUNCTIONS = {"NUMBER", "EXACT", "WHOLE", "ROUGHLY", "PERCENT", "GIVEN"}
SCRIPTS = "\n".join(
    path.read_text("utf-8")
    for folder in ("service/dashboard/static", "vaxalloc/research")
    for path in (ROOT / folder).rglob("*.js")
)


class Uses(Parts):
    """It also notes the entries that a pattern refers to."""

    referred = frozenset()

    def visit_MessageReference(self, node):
        self.referred |= {node.id.name}
        super().visit_MessageReference(node)


def own(language):
    return by_name(catalogue.entries(language, "pages"))


def parts(entries, language="en"):
    known = by_name(catalogue.entries(language)) | entries
    return {name: Uses(known, entry.value) for name, entry in entries.items()}


def missing(scripts, entries):
    return sorted({*re.findall(r'\b(?:t|rich)\(\s*"([\w-]+)"', scripts)} - entries.keys())


def unused(scripts, entries):
    """A term is chosen at run time, so it counts as used if its kind is."""
    keys = {*re.findall(r'"([\w-]+)"', scripts)}
    keys |= set().union(*(each.referred for each in parts(entries).values()))
    kinds = tuple(f"word-{kind}-" for kind in re.findall(r'\bword\(\s*"([\w-]+)"', scripts))
    return sorted(name for name in entries.keys() - keys if not name.startswith(kinds))


def mistranslated(english, other):
    """The entries that only one has, that show other values, or that choose by one not given."""
    ours, theirs = parts(english), parts(other)
    return sorted(ours.keys() ^ theirs.keys()) + [
        name
        for name in ours.keys() & theirs.keys()
        if ours[name].shown != theirs[name].shown or not theirs[name].values <= ours[name].values
    ]


def badly_spaced(entries):
    """French puts a no-break space before some marks, and inside its quotation marks."""
    wrong = re.compile(r" [;:?!»%]|« |«\w|\w[;?!»%]|[^\W\d]:(?!//)")
    return [name for name, each in parts(entries, "fr").items() if wrong.search(each.text)]


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_pages_catalogue_is_valid_and_names_each_entry_once(language):
    entries = catalogue.entries(language, "pages")
    assert [entry.content for entry in entries if isinstance(entry, ftl.Junk)] == []
    terms = [name for name in by_name(catalogue.entries(language)) if name.startswith("word-")]
    names = Counter([*terms, *(each.id.name for each in entries if isinstance(each, ftl.Message))])
    assert [name for name, times in names.items() if times > 1] == []
    assert [name for name, entry in own(language).items() if entry.attributes] == []
    used = parts(own(language), language)
    assert [name for name, each in used.items() if each.functions - FUNCTIONS] == []
    assert for_pages(language)["sentences"].keys() >= own(language).keys()


def test_every_key_in_the_pages_has_a_sentence():
    assert missing(SCRIPTS, patterns("en")) == []


def test_every_sentence_of_the_pages_is_used():
    assert unused(SCRIPTS, own("en")) == []


@pytest.mark.parametrize("language", LANGUAGES[1:])
def test_a_translation_of_the_pages_has_every_sentence_and_shows_the_same_values(language):
    assert mistranslated(own("en"), own(language)) == []


def test_the_pages_french_has_no_break_spaces_at_its_punctuation():
    assert badly_spaced(own("fr")) == []


def test_the_checks_notice_each_fault():
    def entries(text):
        return by_name(parse(text).body)

    english = entries("left = { $doses } { unit }\nunit = doses\nword-age-old = old")
    script = 't("left", { doses }); word("age", name)'
    assert missing(script, english) == unused(script, english) == []
    assert missing('rich("right")', english) == ["right"]
    assert unused("", english) == ["left", "word-age-old"]
    assert mistranslated(english, english) == []
    assert mistranslated(english, english | entries("more = Plus")) == ["more"]
    assert mistranslated(english | entries("more = More"), english) == ["more"]
    assert mistranslated(english, english | entries("left = { $dose }")) == ["left"]
    assert badly_spaced(entries("a = Quoi ?\nb = Quoi?\nc = Quoi\xa0?")) == ["a", "b"]
