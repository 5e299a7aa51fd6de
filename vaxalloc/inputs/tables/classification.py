"""What a line list's classification or test result says against a row being a case."""

import re

from vaxalloc.inputs.tables.headings import plain

_CLASSIFYING = re.compile("classif|clasif|status|statut|casedef|result|conclusion")
_DISCARDED = re.compile("notacase|noncase|discarded|noncas|pasuncas|ecartee?|descartad[oa]|nocaso")
_NEGATIVE = re.compile("neg|negati(f|ve|vo|va)")


def classifies(heading: str) -> bool:
    return bool(_CLASSIFYING.search(plain(heading)))


def verdicts(cells: list[str]) -> list[str]:
    """Each is "discarded", "negative" or empty, so that no cell of a line list is kept."""
    found = {}
    for cell in {*cells}:
        if _DISCARDED.fullmatch(word := plain(cell)):
            found[cell] = "discarded"
        elif _NEGATIVE.fullmatch(word):
            found[cell] = "negative"
    return [found.get(cell, "") for cell in cells]
