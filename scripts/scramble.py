"""Copy the catalogues with every sentence scrambled: `python -m scripts.scramble FOLDER`.

`make test-scrambled` runs the tests on the copy, which shows that nothing reads a sentence.
"""

import codecs
import shutil
import sys
from pathlib import Path

from fluent.syntax import ast, parse, serialize
from fluent.syntax.visitor import Visitor

from vaxalloc.messages import catalogue


class _Scrambler(Visitor):
    def visit_TextElement(self, text: ast.TextElement) -> None:
        text.value = codecs.encode(text.value, "rot13")


def scramble(target: Path) -> None:
    shutil.copytree(catalogue.FOLDER, target, dirs_exist_ok=True)
    for path in target.glob("*/*.ftl"):
        resource = parse(path.read_text("utf-8"))
        _Scrambler().visit(resource)
        path.write_text(serialize(resource), "utf-8")


if __name__ == "__main__":
    scramble(Path(sys.argv[1]))
