"""What a number format makes of a number: a date, an id with leading zeros, a value with a unit."""

import re
from dataclasses import dataclass
from functools import lru_cache

from engine.uploads.cells import Formatted, date_cell, number_cell, text_cell

LONGEST_CODE = 255
_TOKEN = re.compile(r'"[^"]*"?|[\\_*].|\[[^\]]*\]|general|e[+-]|.', re.I | re.S)
_DATE_TOKEN = re.compile(r"[dmyhs]|\[(h+|m+|s+)\]", re.I)
_DIGITS = ("0", "#", "?")


@dataclass(frozen=True)
class NumberFormat:
    sections: tuple[tuple[str, ...], ...]
    """The tokens for positive numbers, negative ones and zero."""
    is_date: bool
    added: str
    """The text of all sections: a unit that one of them names holds for the others too."""

    def cell(self, number: float, is_from_1904: bool = False) -> str:
        """Never rounds the number: a format may hide the digit that puts a value over its limit."""
        if self.is_date:
            return date_cell(number, is_from_1904)
        stored, has_own_sign = number_cell(number), number < 0 and len(self.sections) > 1
        sign = "-" * (number < 0 and not has_own_sign)
        shown = sign + _shown(self.sections[has_own_sign], stored.lstrip("-"))
        if self.added:
            return Formatted(stored, text_cell(shown), self.added).as_cell()
        return stored if has_own_sign else shown.strip()


@lru_cache(maxsize=256)
def number_format(code: str) -> NumberFormat | None:
    """None if it shows a number as it is."""
    if code.lower() in ("", "general", "@"):
        return None
    sections: list[list[str]] = [[]]
    for token in _TOKEN.findall(code[:LONGEST_CODE]):
        if token == ";":
            sections.append([])
        else:
            sections[-1].append(token)
    is_date = any(_DATE_TOKEN.fullmatch(token) for token in sections[0])
    texts = ["".join(map(_literal, tokens)).strip() for tokens in sections[:3]]
    # Brackets or a minus in the later sections only mark a sign.
    added = dict.fromkeys([texts[0], *(text.strip("-−() ") for text in texts[1:])])
    return NumberFormat(tuple(map(tuple, sections[:3])), is_date, text_cell(" ".join(added)))


def _literal(token: str) -> str:
    if token[0] == '"':
        return token.strip('"')
    if token[0] == "\\":
        return token[1:]
    if token.startswith("[$"):
        return token[2:-1].partition("-")[0]
    return "" if len(token) > 1 or token in "0#?.,@" else token


@lru_cache(maxsize=256)
def _pattern(tokens: tuple[str, ...]) -> tuple[tuple[str, ...], int, int, str]:
    """The texts before each digit of the whole part, the least digits before and after the point, and the rest."""
    places = [n for n, token in enumerate(tokens) if token in (*_DIGITS, "@") or token.lower() == "general"]
    if not places:
        return ("".join(map(_literal, tokens)),), 1, 0, ""
    point = tokens.index(".") if "." in tokens[: places[-1]] else places[-1] + 1
    whole = [n for n in places if n < point] or [point]
    before = ["".join(map(_literal, tokens[start:end])) for start, end in zip([0, *whole], whole, strict=False)]
    decimals = 0 if any(token.lower() in ("e+", "e-") for token in tokens) else tokens[point:].count("0")
    return tuple(before), tokens[:point].count("0"), decimals, "".join(map(_literal, tokens[places[-1] + 1 :]))


def _shown(tokens: tuple[str, ...], size: str) -> str:
    before, least_digits, decimals, after = _pattern(tokens)
    if "e" in size:
        return before[0] + size + after
    whole, _, fraction = size.partition(".")
    whole, fraction = whole.zfill(least_digits), fraction.ljust(decimals, "0")
    if any(before[1:]):
        # As in 00-000: digits fill the places from the right, and the first place takes all that are left.
        last = len(before) - 1
        digits = [whole[:-last], *whole[-last:].rjust(last)]
        whole = digits[0] + "".join(text + digit.strip() for text, digit in zip(before[1:], digits[1:], strict=True))
    return before[0] + whole + "." * bool(fraction) + fraction + after
