"""Text files and numbers as people save and type them."""

import codecs
import re
import tempfile
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from femkit.base.errors import InputError, warn

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_GROUPED = r"[+-]?[1-9]\d{0,2}(?:%s\d{3})+"


def read_bytes(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}. Check the path.") from error


def read_text(path: Path) -> str:
    """The file's text with Unix line ends, whatever editor saved it."""
    data = read_bytes(path)
    try:
        text = data.decode(_encoding(data))
    except UnicodeDecodeError:
        text = data.decode("cp1252", errors="replace")
        warn(f"{path.name} is not UTF-8 and was read as Windows-1252. If accents look wrong, save it as UTF-8.")
    if "\0" in text:
        raise InputError(f"{path.name} is not a text file. Save or export it as text.")
    text = text.replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff").rstrip("\x1a")
    return unicodedata.normalize("NFC", text)


@contextmanager
def as_plain_text(path: Path, always: bool = False) -> Iterator[Path]:
    """For another library's reader: the file itself, or a copy in UTF-8 if an editor has saved it in another way.

    A code page does not show in a file's head, so one of a format that mixes in no binary data is `always` copied.
    """
    with path.open("rb") as stream:
        head = stream.read(200)
    is_text = not re.search(rb"[\x01-\x08]", head)
    if not is_text or (not always and _encoding(head) == "utf-8" and (b"\n" in head or b"\r" not in head[:-1])):
        yield path
        return
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        text = re.sub(r"""\A(<\?xml[^>]*?) encoding=["'][^"']*["']""", r"\1", read_text(path))
        Path(folder, path.name).write_bytes(text.encode())
        yield Path(folder, path.name)


def _encoding(data: bytes) -> str:
    for mark, name in _MARKS:
        if data.startswith(mark):
            return name
    # UTF-16 without its mark: Latin text has a zero in every other byte.
    head = data[:200]
    for name, zeros in (("utf-16-le", head[1::2]), ("utf-16-be", head[::2])):
        if zeros and zeros.count(0) > 0.8 * len(zeros):
            return name
    return "utf-8"


def parse_number(text: str) -> float:
    """A number with a decimal point or comma. One that reads two ways is refused."""
    digits = re.sub(r"(?<=\d)[ \u00a0\u202f'](?=\d{3}(?!\d))", "", text.strip().replace("−", "-"))
    if re.fullmatch(r"[+-]?[1-9]\d{0,2},\d{3}", digits):
        raise InputError(
            f'"{text}" is ambiguous: the comma may mark decimals or thousands. '
            f"Write {digits.replace(',', '.')} or {digits.replace(',', '')}."
        )
    if re.fullmatch(_GROUPED % "," + r"(\.\d*)?", digits):
        digits = digits.replace(",", "")
    elif re.fullmatch(_GROUPED % r"\." + r"(,\d*|\.\d{3})", digits):
        digits = digits.replace(".", "")
    try:
        return float(digits.replace(",", "."))
    except ValueError:
        raise InputError(f'"{text}" is not a number. Write it like 1234.5.') from None
