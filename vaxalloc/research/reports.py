"""Reports as one HTML file each, drawn by the dashboard's charts."""

import re
from base64 import b64encode
from os.path import normpath
from pathlib import Path

from pydantic_core import to_json

from vaxalloc.messages import catalogue
from vaxalloc.messages.reader import DEFAULT_LANGUAGE
from vaxalloc.service.dashboard import STATIC
from vaxalloc.service.dashboard.sentences import for_pages

_PAGE = """<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
 content="default-src 'unsafe-inline' data:">
<title>{title} · vaxalloc</title>
<link rel="icon" href="data:,">
<style>{style}</style>
</head>
<body>
<main><noscript>The report needs JavaScript. The CSV files beside it do not.</noscript></main>
<script type="application/json" id="data">{data}</script>
<script type="application/json" id="sentences">{sentences}</script>
<script type="importmap">{modules}</script>
<script type="module">import "{script}";</script>
</body>
</html>
"""
_IMPORT = re.compile(r'^(import [^;]* from )"([^"]+)";', re.MULTILINE)


def _embed(module: Path, addresses: dict[str, str]) -> str:
    """Gives a module's name in the import map, after adding it and all that it imports."""
    name = module.relative_to(STATIC).as_posix() if module.is_relative_to(STATIC) else module.name

    def by_name(found: re.Match[str]) -> str:
        # A report's own script names the pages' folder as it lies in the source tree.
        _, outside, rest = found[2].rpartition("/static/")
        imported = Path(normpath((STATIC if outside else module.parent) / rest))
        return f'{found[1]}"{_embed(imported, addresses)}";'

    if name not in addresses:
        addresses[name] = ""  # Modules may import each other.
        code = _IMPORT.sub(by_name, module.read_text(encoding="utf-8"))
        addresses[name] = f"data:text/javascript;base64,{b64encode(code.encode()).decode()}"
    return name


def _json(data: object) -> str:
    """Without a "<", no name can end the script element."""
    return to_json(data, inf_nan_mode="null").decode().replace("<", "\\u003c")


def page(title: str, data: object, script: Path) -> bytes:
    addresses: dict[str, str] = {}
    name = _embed(script, addresses)
    # A browser whose languages the report lacks gets the first.
    languages = sorted(catalogue.languages(), key=lambda each: each != DEFAULT_LANGUAGE)
    return _PAGE.format(
        title=title,
        style=(STATIC / "style.css").read_text(encoding="utf-8"),
        data=_json(data),
        sentences=_json([for_pages(language) for language in languages]),
        modules=_json({"imports": addresses}),
        script=name,
    ).encode()
