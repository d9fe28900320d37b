"""Text and TOML files, however they were saved."""

import codecs
import re
import tomllib
from pathlib import Path
from typing import Any

from sectional.errors import InputError
from sectional.inputs.code_pages import decode_code_page

MAX_FILE_BYTES = 50_000_000
MAX_TOML_BYTES = 5_000_000
_PIECE_BYTES = 1_000_000

# UTF-32 comes first: its little-endian mark starts with that of UTF-16.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SPACED_KEY = re.compile(r"^([ \t]*)([A-Za-z][\w-]*(?: +[\w-]+)+)(?=[ \t]*=)", re.MULTILINE)
_SPACED_TABLE = re.compile(r"^([ \t]*\[\[? *)([A-Za-z][\w-]*(?: +[\w-]+)+)(?= *\])", re.MULTILINE)


def read_bytes(path: str | Path, limit: int = MAX_FILE_BYTES) -> bytes:
    try:
        with Path(path).open("rb") as file:
            # In pieces, since one read would set aside the whole limit.
            content = b"".join(file.read(_PIECE_BYTES) for _ in range(limit // _PIECE_BYTES + 1))
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None
    if len(content) > limit:
        raise InputError(f"{path}: larger than the limit of {limit // 10**6} MB")
    return content


def read_text(path: str | Path) -> str:
    """Read UTF-8, UTF-16, UTF-32 or a Windows code page, with any line ending."""
    return decode(read_bytes(path), path)


def decode(content: bytes, path: str | Path) -> str:
    encoding = _unicode_form(content)
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError:
        is_text = encoding == "utf-8" and b"\0" not in content
        text = decode_code_page(content.removeprefix(codecs.BOM_UTF8), path) if is_text else "\0"
    if "\0" in text:
        raise InputError(f"{path}: not a text file; save it as UTF-8")
    text = text.lstrip("\ufeff").rstrip("\x1a").replace("\xa0", " ")
    return re.sub(r"\r+\n|\r", "\n", text)


def _unicode_form(content: bytes) -> str:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if content.startswith(mark):
            return encoding
    if b"\0" in content[:2]:
        return "utf-16-be" if content[0] == 0 else "utf-16-le"
    return "utf-8"


def read_toml(path: str | Path) -> dict[str, Any]:
    """Read a TOML file. A syntax error is reported with the line that holds it."""
    text = decode(read_bytes(path, MAX_TOML_BYTES), path)
    try:
        data = _parse_toml(text)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path}: not valid TOML: {error}{_quote_line(text, error)}") from None
    if not data:
        raise InputError(f"{path}: the file holds no input")
    return data


def _parse_toml(text: str) -> dict[str, Any]:
    """TOML wants quotes around a key with spaces; `yield strength = 500` is clear without them."""
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError:
        return tomllib.loads(_SPACED_TABLE.sub(r'\1"\2"', _SPACED_KEY.sub(r'\1"\2"', text)))


def _quote_line(text: str, error: Exception) -> str:
    found = re.search(r"at line (\d+)", str(error))
    if not found:
        return ""
    line = text.split("\n")[int(found[1]) - 1].strip()[:120]
    hint = ""
    if re.search(r"=\s*[\d.]+,\d", line):
        hint = " (write numbers with a decimal point and no commas)"
    elif re.search(r"=\s*([\d.]+\s*[A-Za-z]|[A-Za-z#“”])", line):
        hint = ' (text, and numbers with units, need straight quotes: "12 in")'
    return f": {line!r}{hint}"
