"""The source and the catalogues fit each other, in every language."""

import ast
import re
from collections import Counter, defaultdict
from functools import cache
from pathlib import Path

import pytest
from fluent.syntax import ast as ftl
from fluent.syntax import parse
from fluent.syntax.visitor import Visitor

from vaxalloc.messages import catalogue
from vaxalloc.messages.functions import Functions

ROOT = Path(__file__).parents[2]
MAKERS = {"Message", "note", "warning", "warn"}
# These pass a code on, or read one that was stored.
PASS_ON = {"vaxalloc/messages/message.py", "vaxalloc/problems.py"}
LANGUAGES = catalogue.languages()


def calls_in(source):
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Call) and node.args:
            name = getattr(node.func, "id", None) or getattr(node.func, "attr", None)
            owner = getattr(getattr(node.func, "value", None), "id", None)
            if name in MAKERS and owner not in ("log", "warnings"):
                yield node


@cache
def uses():
    """For each code, where the source makes it and the names of the values that it gives there."""
    found = defaultdict(list, {"stored-sentence": [("message.py", {"text"})]})
    for folder in ("core", "service", "vaxalloc"):
        for path in (ROOT / folder).rglob("*.py"):
            name = path.relative_to(ROOT).as_posix()
            for call in calls_in(path.read_text("utf-8")):
                code = getattr(call.args[0], "value", None)
                if isinstance(code, str) or name not in PASS_ON:
                    names = {keyword.arg for keyword in call.keywords}
                    code = code if isinstance(code, str) else "a code that is not a literal"
                    found[code].append((f"{name}:{call.lineno}", names))
    return found


class Parts(Visitor):
    """What some patterns use, with the entries that they refer to."""

    def __init__(self, entries, *patterns):
        self.entries, self.choosing = entries, False
        self.values, self.shown, self.functions, self.text = set(), set(), set(), ""
        self.visit([*patterns])

    def visit_VariableReference(self, node):
        self.values.add(node.id.name)
        self.shown |= set() if self.choosing else {node.id.name}

    def visit_TextElement(self, node):
        self.text += f"{node.value}\0"

    def visit_FunctionReference(self, node):
        self.functions.add(node.id.name)
        self.generic_visit(node)

    def visit_MessageReference(self, node):
        self.visit(patterns_of(self.entries[node.id.name])[node.attribute and node.attribute.name])

    def visit_SelectExpression(self, node):
        self.choosing = True
        self.visit(node.selector)
        self.choosing = False
        self.visit(node.variants)


def patterns_of(entry):
    return {None: entry.value} | {each.id.name: each.value for each in entry.attributes}


def by_name(entries):
    return {entry.id.name: entry for entry in entries if isinstance(entry, ftl.Message)}


def misfits(used, entries):
    """The codes that lack a sentence, and the places whose values are not the sentence's."""
    found = []
    for code, places in used.items():
        if code not in entries:
            found += [f"{where}: {code} has no sentence" for where, _ in places]
            continue
        needed = Parts(entries, *patterns_of(entries[code]).values()).values
        found += [
            f"{at}: {code} differs in {given ^ needed}" for at, given in places if given != needed
        ]
    return found


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_catalogue_is_valid_and_names_each_entry_once(language):
    entries = catalogue.entries(language)
    assert [entry.content for entry in entries if isinstance(entry, ftl.Junk)] == []
    names = Counter(entry.id.name for entry in entries if isinstance(entry, ftl.Message))
    assert [name for name, times in names.items() if times > 1] == []
    known, functions = by_name(entries), {"NUMBER", *Functions(language, None, None).by_name()}
    for name, entry in known.items():
        assert patterns_of(entry).keys() <= {None, "advice", "planner", "paper"}, name
        assert Parts(known, *patterns_of(entry).values()).functions <= functions, name


def test_every_code_has_a_sentence_that_takes_exactly_its_values():
    assert misfits(uses(), by_name(catalogue.entries("en"))) == []


def test_every_sentence_has_a_code_that_the_source_uses():
    assert sorted({*catalogue.codes()} - uses().keys()) == []


@pytest.mark.parametrize("given", [{"other": {"doses"}}, {"left": set()}, {"left": {"doses", "x"}}])
def test_the_check_notices_a_misfit(given):
    entries = by_name(parse("left = { $doses } are left.").body)
    assert not misfits({"left": [("here", {"doses"})]}, entries)
    assert misfits({code: [("here", names)] for code, names in given.items()}, entries)


@pytest.mark.parametrize("language", LANGUAGES[1:])
def test_a_translation_has_every_sentence_and_shows_the_same_values(language):
    english, other = (by_name(catalogue.entries(each)) for each in ("en", language))
    assert sorted(english.keys() ^ other.keys()) == []
    wrong = []
    for name, entry in english.items():
        ours, theirs = patterns_of(entry), patterns_of(other[name])
        for_programs = [
            Parts(entries, each[None], each.get("advice")).shown
            for entries, each in ((english, ours), (other, theirs))
        ]
        for_planners = [
            Parts(entries, each.get("planner", each[None])).shown
            for entries, each in ((english, ours), (other, theirs))
        ]
        given = Parts(english, *ours.values()).values
        if (
            for_programs[0] != for_programs[1]
            or for_planners[0] != for_planners[1]
            or ("advice" in ours) != ("advice" in theirs)
            or ("paper" in ours) != ("paper" in theirs)
            or not Parts(other, *theirs.values()).values <= given
        ):
            wrong.append(name)
    assert wrong == []


@pytest.mark.wording
def test_french_has_no_space_at_which_punctuation_could_start_a_line():
    entries = by_name(catalogue.entries("fr"))
    texts = {name: Parts(entries, *patterns_of(e).values()).text for name, e in entries.items()}
    assert [name for name, text in texts.items() if re.search(r" [;:?!»%]|« ", text)] == []
