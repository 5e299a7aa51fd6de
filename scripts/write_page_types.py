"""Write the type of each of the pages' sentences, for `make lint-js` to check their values by."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from vaxalloc.service.dashboard.sentences import patterns

TARGET = Path(__file__).parents[1] / "build" / "types" / "sentences.d.ts"


def values_in(part: Any, sentences: dict[str, Any]) -> Iterator[str]:
    """The names of the values that a compiled pattern uses."""
    if isinstance(part, list):
        for each in part:
            yield from values_in(each, sentences)
    elif isinstance(part, dict):
        yield from [part["value"]] if "value" in part else []
        inner = [part.get("argument"), part.get("choose"), *part.get("variants", {}).values()]
        yield from values_in([*inner, sentences.get(part.get("entry", ""))], sentences)


def types_text() -> str:
    sentences, lines = patterns("en"), []
    for name, pattern in sentences.items():
        fields = "; ".join(
            f"{value}: unknown" for value in sorted({*values_in(pattern, sentences)})
        )
        lines.append(f'  "{name}": [{f"{{ {fields} }}" if fields else ""}];\n')
    return f"export interface Sentences {{\n{''.join(lines)}}}\n"


if __name__ == "__main__":
    TARGET.parent.mkdir(parents=True, exist_ok=True)
    TARGET.write_text(types_text())
