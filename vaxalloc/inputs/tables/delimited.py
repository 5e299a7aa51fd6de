"""Text files: their encoding, their delimiter and their cells."""

import codecs
import csv
import io
import re
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice
from typing import Any

import numpy as np
from charset_normalizer import from_bytes

from vaxalloc.inputs.tables.reading import Reading, Sheet, UnreadableError
from vaxalloc.messages import Finding, Message, warning
from vaxalloc.problems import Remedy

DELIMITERS = ",;\t|"
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# Of those that fit equally well, the first is taken.
_CODE_PAGES = [f"cp{n}" for n in (1252, 1250, 1251, 1254, 1253, 1257, 1256, 1255, 874, 932)]
_CODE_PAGES += ["gb18030", "cp949", "cp950"]
ENCODINGS = Remedy("encoding", ("utf-8", *_CODE_PAGES))
# A detector often takes a few Western names for another language. So they are presumed, unless
# there are runs of accented letters, or signs such as superscripts inside words.
_NOT_WESTERN = re.compile(
    r"[^\x00-\x7f]{4}|[a-zA-Z][\xa3-\xaa\xaf\xb3\xb8\xb9\xbc-\xbf][a-z\xe0-\xff]"
    r"|[\xa3\xaf][a-z\xe0-\xff]"
)
# Turkish letters stand where Icelandic has its own, but the two share few others.
_TURKISH, _ICELANDIC = re.compile("[ðýþÐÝÞ]"), re.compile("[^\\x00-\\x7fðýþÐÝÞçÇöÖüÜâÂîû]")
_LOOK_ALIKE = ("cp1252", "cp1250", "cp1254", "cp1257")
# Python also has codecs such as punycode, which are slow, and utf-7, which can yield invalid text.
_FOR_FILES = re.compile(r"utf-(8|16|32)|cp\d|iso8859|ascii|mac-|koi8|gb|big5|shift_jis|euc_|tis-")
_EMPTY: list[str] = []  # shared, since a spreadsheet can export a million empty rows
_LINE_END = re.compile(r"[\r\n]")
_BINARY = re.compile(rb"[\x00-\x08\x0e-\x19]")
_SHEET_ROWS = 2**20
_DECLARED = re.compile(r'"?sep=(.)"?[,;\t]*(?=[\r\n])', re.IGNORECASE)

csv.field_size_limit(2**31 - 1)  # a GIS export can hold a whole outline in one cell


@dataclass(frozen=True)
class Guess:
    """An encoding that had to be guessed, with the words by which a user can judge it."""

    encoding: str
    sample: list[str]
    others: list[Message]  # How the encodings that look alike would read one of those words.

    def finding(self, table: str) -> Finding:
        return warning(
            "encoding-guessed",
            table=table,
            encoding=self.encoding,
            sample=self.sample,
            others=self.others,
        )


def is_wide(data: bytes) -> bool:
    """Whether every character takes two bytes or more."""
    return data[:200].count(0) > len(data[:200]) / 8 or data[:2] in (b"\xff\xfe", b"\xfe\xff")


def decode(data: bytes, encoding: str | None) -> tuple[str, Guess | None]:
    """The text, and the guess at its encoding if one was needed."""
    encoding = next((name for mark, name in _MARKS.items() if data.startswith(mark)), encoding)
    if not encoding and is_wide(data):
        encoding = "utf-16-le" if data[1:200:2].count(0) > data[:200:2].count(0) else "utf-16-be"
    try:
        if encoding and not _FOR_FILES.match(codecs.lookup(encoding).name):
            raise UnreadableError(
                Message(
                    "file-not-in-encoding",
                    encoding=encoding,
                    cause=Message("encoding-not-for-files"),
                ),
                ENCODINGS,
            )
        return data.decode(encoding or "utf-8").lstrip("\ufeff").rstrip("\x1a"), None
    except (LookupError, ValueError) as error:
        if encoding:
            raise UnreadableError(
                Message("file-not-in-encoding", encoding=encoding, cause=str(error)),
                ENCODINGS,
            ) from error
        if isinstance(error, UnicodeDecodeError) and _is_mostly_utf8(data):
            line = data.count(b"\n", 0, error.start) + 1
            raise UnreadableError(Message("file-has-stray-byte", line=line)) from error
    if len(_BINARY.findall(data[:10_000])) > 100:
        raise UnreadableError(Message("file-not-text"))
    encoding = _code_page(data)
    text = data.decode(encoding).rstrip("\x1a")
    words = re.finditer(r"\w{0,20}[^\x00-\x7f]+\w{0,20}", text[:1_000_000])
    sample = [word[0] for word in islice(words, 3)]
    others = []
    for other in _LOOK_ALIKE if encoding in _LOOK_ALIKE else ():
        read = [word.encode(encoding).decode(other, "replace") for word in sample]
        if differing := [word for word in read if word not in sample and "\ufffd" not in word]:
            others.append(Message("encoding-gives", encoding=other, text=differing[0]))
    return text, Guess(encoding, sample, others)


def _is_mostly_utf8(data: bytes) -> bool:
    text = data[:4_000_000].decode(errors="replace")
    stray = text.count("\ufffd")
    return len(text) - len(text.encode("ascii", "ignore")) >= max(2 * stray, 1)


def _code_page(data: bytes) -> str:
    unusual = (cell for cell in re.finditer(rb"[^,;\t\r\n]{1,300}", data) if not cell[0].isascii())
    sample = b" ".join(cell[0] for cell in islice(unusual, 500))
    with suppress(UnicodeError):
        western = sample.decode("cp1252")
        if _TURKISH.search(western) and not _ICELANDIC.search(western):
            data.decode("cp1254")
            return "cp1254"
        if not _NOT_WESTERN.search(data.decode("cp1252")):
            return "cp1252"
    for match in from_bytes(sample, cp_isolation=_CODE_PAGES):
        with suppress(UnicodeError):
            data.decode(match.encoding)
            return match.encoding
    raise UnreadableError(Message("file-encoding-unknown"), ENCODINGS)


def delimiters(text: str) -> str:
    declared = _DECLARED.match(text)
    return declared[1] if declared and declared[1] not in '"\r\n ' else DELIMITERS


def glimpse(text: str, delimiter: str) -> Sheet:
    """The first rows, however badly the delimiter fits."""
    rows = csv.reader(
        io.StringIO(text[:100_000], newline=""), delimiter=delimiter, skipinitialspace=True
    )
    return Sheet([[*row] for row in rows], delimiter=delimiter)


def count_filled_lines(data: bytes, enough: int) -> int:
    """Lines that hold a digit and end outside quotation marks, if there can be enough."""
    count = quotes = 0
    if data.count(b"\n") > enough and not is_wide(data):
        for start in range(0, len(data), 2**20):
            part = np.frombuffer(data[start : start + 2**20], np.uint8)
            ends, marks = np.flatnonzero(part == ord("\n")), np.flatnonzero(part == ord('"'))
            ends = ends[(quotes + np.searchsorted(marks, ends)) % 2 == 0]
            digits = np.flatnonzero((part >= ord("0")) & (part <= ord("9")))
            count += int(np.count_nonzero(np.diff(np.searchsorted(digits, ends), prepend=0)))
            quotes += len(marks)
            if count > enough:
                break
    return count


def without_tail(text: str) -> str:
    """A spreadsheet can export a million empty rows below its table."""
    end = _LINE_END.search(text, len(text.rstrip(DELIMITERS + " \r\n")))
    return text[: end.start()] if end else text


def split(text: str, delimiter: str, reading: Reading) -> Sheet:
    lines, cells = max(text.count("\n"), text.count("\r")), text.count(delimiter)
    if lines > min(reading.most_bytes // 8 + 100, reading.most_rows + _SHEET_ROWS):
        raise UnreadableError(Message("file-has-too-many-lines", count=lines))
    if cells > 100 * reading.most_rows:
        raise UnreadableError(Message("file-has-too-many-cells", count=cells))
    rows: list[Any] = []
    # Unless it is strict, a stray quotation mark swallows the rows that follow.
    reader = csv.reader(
        io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True, strict=True
    )
    try:
        filled, before = 0, -1
        while before < (before := len(rows)):
            rows.extend(row if any(row) else _EMPTY for row in islice(reader, 10_000))
            filled += sum(map(bool, rows[before:]))
            reading.limit_rows(filled - 100)  # titles and footnotes are not yet told apart
    except csv.Error as error:
        raise UnreadableError(
            Message("row-cannot-be-split", row=len(rows) + 1, cause=str(error))
        ) from error
    if _DECLARED.match(text):
        rows[0] = _EMPTY
    return Sheet(rows, delimiter=delimiter)
