"""Text from the bytes of a user's file, however it was saved."""

import codecs
import os
import re
from pathlib import Path

from engine.inputs.errors import refusal

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1f]")
# In Windows-1251 a Cyrillic word is a run of high bytes; Western accents stand among ASCII letters.
# The sign № is the byte B9, which before a digit makes no sense as the Western ¹.
_CYRILLIC_WORD = re.compile(rb"[\xc0-\xff]{3}|(?<![A-Za-z])[\xc0-\xff]{2}(?![A-Za-z])|\xb9 ?\d")


def read_start(path: str | os.PathLike[str], size: int) -> bytes:
    """No more than `size` bytes, so that a huge file is refused without being read. Raises DesignError."""
    try:
        with Path(path).open("rb") as file:
            return file.read(size)
    except OSError as error:
        raise refusal(f"Cannot read {path}: {error.strerror}.") from None


def decode_text(raw: bytes) -> str:
    """UTF-8, UTF-16 or UTF-32, or else Windows-1251 or Windows-1252, with any line ends."""
    try:
        text = raw.decode(_encoding(raw))
    except UnicodeDecodeError:
        text = "\x00"
    # Old DOS editors end a file with Ctrl-Z, and files that were joined keep their marks.
    text = text.rstrip("\x1a").replace("\ufeff", "")
    if _CONTROL.search(text):
        raise refusal("The file is not text. Save it as plain text, in UTF-8 for instance.")
    return re.sub(r"\r+\n?", "\n", text)


def guessed_code_page(raw: bytes) -> str | None:
    """For a file that is not Unicode, and so does not say how to read it."""
    encoding = _encoding(raw)
    return f"Windows-{encoding[2:]}" if encoding.startswith("cp") else None


def _encoding(raw: bytes) -> str:
    for mark, encoding in _MARKS:
        if raw.startswith(mark):
            return encoding
    # In UTF-16 the high byte of each digit, separator and line end is 0, whatever the language.
    even, odd = raw[::2].count(0), raw[1::2].count(0)
    if abs(even - odd) > len(raw) // 20:
        return "utf-16-le" if odd > even else "utf-16-be"
    try:
        raw.decode("utf-8")
    except UnicodeDecodeError:
        return "cp1251" if _CYRILLIC_WORD.search(raw) else "cp1252"
    return "utf-8"
