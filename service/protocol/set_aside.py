"""What was left out of a file of counts, as facts that are stored and that a paper discloses."""

from collections.abc import Iterable, Iterator

from vaxalloc.messages import Finding, Message


def set_aside(findings: Iterable[Finding]) -> Iterator[Message]:
    """A row may hold a patient's name, so these facts have only the number of such rows.

    Titles, footnotes, comments and repeated headings hold no counts, and are not disclosed.
    """
    for finding in findings:
        match finding.code, finding.values:
            case "unknown-places-skipped" | "places-set-aside", _:
                yield finding.message
            case "incomplete-rows-dropped", {"rows": {"count": count}}:
                yield Message("rows-set-aside", reason="incomplete", rows=count)
            case "rows-skipped", {"kind": "totals" | "empty" as kind, "rows": {"count": count}}:
                yield Message("rows-set-aside", reason=kind, rows=count)
            case "non-numbers-taken-as-unknown", {"measure": measure, "rows": {"count": count}}:
                yield Message("figures-set-aside", measure=measure, rows=count)
            case "odd-headings-left-out", {"headings": {"count": count}}:
                yield Message("columns-set-aside", columns=count)
