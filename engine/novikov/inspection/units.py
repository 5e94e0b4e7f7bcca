"""Units of length, as people write them in a cell, a heading or a title."""

import re
import unicodedata
from dataclasses import dataclass

from engine.inputs.fields import parse_number
from engine.uploads.cells import LONGEST_TEXT


@dataclass(frozen=True, eq=False)
class Unit:
    name: str
    micrometers: float
    spellings: str
    """A regular expression."""

    def convert(self, number: float) -> float:
        # Rounded, since 0.07 × 1000 is a hair above 70.
        return number if self.micrometers == 1 else round(number * self.micrometers, 9)


MICROMETER = Unit("µm", 1, r"[µμu]m|[µμ]|мкм|mkm|mi[ck]rons?|mi[ck]romet(?:er|re)[sn]?|м[иі]кро(?:н|метр)\w{0,2}")
INCH = Unit("inches", 25_400, r"inch(?:es)?|zoll|дюйм\w{0,2}")
_UNITS = (
    MICROMETER,
    Unit("mm", 1000, r"mm|мм|millimet(?:er|re)[sn]?|м[иі]лл?[иі]метр\w{0,2}"),
    INCH,
    Unit("thousandths of an inch", 25.4, r"thou|mils?"),
    Unit("microinches", 0.0254, r"[µμu]in(?:ch(?:es)?)?|microinch(?:es)?"),
    Unit("cm", 10_000, r"cm"),
    Unit("nm", 0.001, r"(?-i:nm|нм)"),
)
_ANY = "|".join(unit.spellings for unit in _UNITS)
_SPELLINGS = [(re.compile(unit.spellings, re.I), unit) for unit in _UNITS]
_INCH_MARKS = ("in", '"', "″", "′′", "''")
_LETTER = r"[^\W\d_]"
_AFTER_NAME = re.compile(rf"[\s_,/(\[]+(?:(?:in|[ву])\s+)?({_ANY}|in)\.?[\s)\]]*$", re.I)
_AFTER_NUMBER = re.compile(rf"(?<=[\d.,])\s*({_ANY}|in|[\"″])\.?$", re.I)
_WORDS = re.compile(rf"{_LETTER}+|[\"″]")
# Alone, "in" is a unit only in brackets or at the end.
_IN_PROSE = re.compile(rf"(?<!{_LETTER})(?:{_ANY})(?!{_LETTER})|(?<=[(\[])in(?=\.?[)\]])|(?<=[,:_\s])in(?=\.?$)", re.I)
_DATE_PATTERN = re.compile(r"(dd|tt|yy|jj|hh|дд|гг|чч)[-./:]?(mm|мм)|(mm|мм)[-./:]?(dd|yy|jj|ss|гг)", re.I)
_SUBJECTS = re.compile(
    r"\b(?:(?P<measured>deviation|error|value|result|reading|unit|runout|abweich|\w*fehler|\w*wert|einheit"
    r"|отклон|погрешн|значен|результат|ед\b|единиц|биени|відхил|похибк|одиниц)"
    r"|modul|dia\b|diameter|width|distance|size|dimension|length|radius|ball|probe|stylus|operator|inspector|date"
    r"|\w*durchmesser|\w*breite|\w*abstand|maße|prüfer|(?:m|mn|mt|b|d|da|df|aw)\b"
    r"|модул|д[иі]аметр|ширин|расстоян|відстан|размер|розмір|длин|довжин|рад[иі]ус|шарик|ролик|оператор|контрол[её]р)",
    re.I,
)
_FRACTION = r"0?[.,]0*1|1 ?/ ?10+|10 ?(?:\^ ?\(?[-−]|[-−]) ?\d\)?|1e-0?\d"
_SCALED = re.compile(
    rf"(?<![\d.,])(?:(?P<fraction>{_FRACTION})|\d*[.,/]?\d+)[-\s_]*(?:(?:of an?|[x×*])\s*)?"
    rf"(?:(?:{_ANY})(?!{_LETTER})|in\b(?! +\w)|[\"″]|′′|'')"
    rf"|(?P<factor>(?<!{_LETTER})(?:{_ANY}|in)[\s)\]]*[x×*·/]\s*(?:0?[.,]0*1|10+)(?![\d.,]\d))"
    r"|(?P<word>\b(?:tenths|hundredths|thousandths|millionths|(?:zehn|hunderts|tausends)tel\w*"
    r"|(?:сот|десят|тысячн|тисячн)(?:ы[ех]|их)|сотк(?:и|ах))\b)",
    re.I,
)
_ONE_MICROMETER = re.compile(r"(?:0?[.,]001|1 ?/ ?1000) ?(?:mm|мм)|1 ?(?:[µμu]m|мкм)", re.I)
_LEADS_TO_UNIT = re.compile(r"\w*(?:[\s_,:=(\[x×*]|\b(?:are|given|in|units|steps|of|[ву])\b)*", re.I)
_ABOUT_A_LIMIT = re.compile(r"(?:resolution|accuracy|uncertainty|tolerance|limit|допуск|toleranz)\w*[\s:=±]*$", re.I)
SCALED_UNIT_ADVICE = "Multiples and fractions of a unit are not read. Give the values in µm, mm or inches, and say so."


def unit_of(text: str) -> Unit | None:
    """The unit, if the text is nothing but a unit, maybe in brackets."""
    word = text.strip()[:30].strip("()[]. ").removeprefix("in ").removeprefix("в ")
    if word.lower() in _INCH_MARKS:
        return INCH
    return next((unit for spelling, unit in _SPELLINGS if spelling.fullmatch(word)), None)


def split_unit(text: str) -> tuple[str, Unit | None]:
    """A name without the unit at its end, and that unit."""
    text = unicodedata.normalize("NFKC", text.strip()[:80])
    found = _AFTER_NAME.search(text)
    return (text[: found.start()], unit_of(found[1])) if found else (text, None)


def split_number(text: str) -> tuple[str, Unit | None]:
    found = _AFTER_NUMBER.search(text)
    return (text[: found.start()], unit_of(found[1])) if found else (text, None)


def units_in_format(added_text: str) -> set[Unit] | None:
    """Those that a number format adds to a value. None if it adds other words or digits, which may scale the value."""
    units = {unit_of(word) for word in _WORDS.findall(added_text)}
    return None if None in units or any(map(str.isdigit, added_text)) else set(filter(None, units))


def names_scaled_unit(text: str, before: str = "") -> bool:
    """Whether values are said to be in steps such as 0.01 mm or tenths. `before` is the text to the left.

    The size of something else does not count: "Module 10 mm", "Resolution 0.1 µm".
    """
    text, start = unicodedata.normalize("NFKC", f"{before[-LONGEST_TEXT:]} {text[:LONGEST_TEXT]}"), 0
    for found in _SCALED.finditer(text):
        lead, start = text[start : found.start()].replace("_", " "), found.end()
        if found.end() <= len(before) or _ONE_MICROMETER.fullmatch(found[0]) or _ABOUT_A_LIMIT.search(lead):
            continue
        subject = [None, *_SUBJECTS.finditer(lead)][-1]
        if subject and _LEADS_TO_UNIT.fullmatch(lead[subject.end() :]):
            if subject["measured"]:
                return True
        elif found["fraction"] or found["factor"] or found["word"]:
            return True
    return False


def units_in_title(text: str, before: str = "", after: str = "") -> set[Unit]:
    """The units in a title that may apply to the measured values. `before` and `after` are the cells beside it.

    The unit of something else does not count: "Module 10 mm", "Face width, mm", or "mn (mm)" before a number.
    """
    text = text.strip()[:LONGEST_TEXT]
    if bare := unit_of(text):
        return set() if _ends_in_number(before) or _is_about_measurements(before) is False else {bare}
    units, start, text = set(), 0, _DATE_PATTERN.sub(" ", text)
    for found in _IN_PROSE.finditer(text):
        lead, rest, start = text[start : found.start()], text[found.end() :].lstrip(" .)]:=") or after, found.end()
        is_measured = _is_about_measurements(lead)
        if is_measured is None:
            is_measured = parse_number(rest[:LONGEST_TEXT]) is None
        if is_measured and not _ends_in_number(lead) and (unit := unit_of(found[0])):
            units.add(unit)
    return units


def _ends_in_number(text: str) -> bool:
    return text.rstrip().removesuffix("-")[-1:].isdigit()


def _is_about_measurements(text: str) -> bool | None:
    """By the last subject that the text names; None if it names none."""
    subjects = list(_SUBJECTS.finditer(text[-LONGEST_TEXT:].replace("_", " ")))
    return bool(subjects[-1]["measured"]) if subjects else None
