"""Design files: TOML, read as people really save it."""

import os
import re
import tomllib
from typing import Any

import tomli_w

from engine.designs.kinds import KINDS
from engine.designs.validation import make_design
from engine.inputs.errors import DesignError, refusal
from engine.inputs.fields import FORMAT, Design
from engine.inputs.quoting import shorten
from engine.uploads.decoding import decode_text, read_start

MAX_FILE_BYTES = 64 * 1024
# What a word processor or a copy from a web page puts in the place of TOML's own characters.
_TYPOGRAPHY = str.maketrans(
    dict.fromkeys("\u00a0\u202f\u2009\u3000", " ")
    | dict.fromkeys("“”„", '"')
    | dict.fromkeys("‘’", "'")
    | dict.fromkeys("−–", "-")
    | {"\u200b": ""}
)
_LINE_NUMBER = re.compile(r" \(at (?:line (\d+), column \d+|end of document)\)")


def load_design(path: str | os.PathLike[str]) -> Design:
    """Read and validate a design file. Raises DesignError."""
    return parse_design(read_start(path, MAX_FILE_BYTES + 1))


def parse_design(raw: bytes) -> Design:
    return make_design(parse_tables(raw))


def parse_tables(raw: bytes) -> dict[str, Any]:
    """The tables of a design file, not yet validated."""
    if len(raw) > MAX_FILE_BYTES:
        raise refusal(f"The file is too large: a design file has at most {MAX_FILE_BYTES // 1024} KB.")
    lines = decode_text(raw).split("\n")
    for _ in range(200):
        try:
            tables = tomllib.loads("\n".join(lines))
        except tomllib.TOMLDecodeError as error:
            place = _LINE_NUMBER.search(str(error))
            number = int(place[1]) if place and place[1] else len(lines)
            # Only a line that fails is straightened, so that a name keeps its own punctuation.
            plain = lines[number - 1].translate(_TYPOGRAPHY)
            if plain == lines[number - 1]:
                raise _syntax_error(number, plain, _LINE_NUMBER.sub("", str(error))) from None
            lines[number - 1] = plain
        except (RecursionError, ValueError):
            break
        else:
            if not tables:
                start = f'format = {FORMAT} and kind = "{next(iter(KINDS))}"'
                raise refusal(f"The file is empty. A design starts with the lines {start}.")
            return tables
    raise refusal("The file is not a design: it cannot be read as TOML.")


def dump_design(design: Design) -> str:
    """The text of a design file. Inputs at their default are written too, so that it stands on its own."""
    text = tomli_w.dumps(_without_empty(design.model_dump(exclude_none=True)))
    return re.sub(r"\[\n +(\S+),\n +(\S+),\n\]", r"[\1, \2]", text)


def _without_empty(table: dict[str, Any]) -> dict[str, Any]:
    cleaned = {key: _without_empty(value) if isinstance(value, dict) else value for key, value in table.items()}
    return {key: value for key, value in cleaned.items() if value not in ({}, "")}


def _syntax_error(number: int, line: str, reason: str) -> DesignError:
    hint = " Write decimals with a point, and thousands without a comma." if re.search(r"=\s*-?\d+,\d", line) else ""
    return refusal(f"Line {number} is not valid TOML ({shorten(reason)}): {shorten(line.strip())}.{hint}")
