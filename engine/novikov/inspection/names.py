"""The names of columns, members and indicators, as people write them."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

from engine.novikov.inspection.units import split_unit
from engine.novikov.tolerances.indicators import INDICATORS, MEMBERS

# Cyrillic letters that look like Latin ones.
_LOOKALIKES = str.maketrans(dict(zip("аАсСхХуУрРоОкКТН", "aAcCxXyYpPoOkKTH", strict=True)))
_FILLER = re.compile(r"[\s_\-.,:'′±()\[\]{}#№\u200b]")
_DOUBLE_PRIME = re.compile("['′’]{2}|[″\"”]")
_LIKE_A_SYMBOL = re.compile(r"[ft]_\w+|f\w{0,2}|f[bpvz]\w+|t|runout|pitch|helix|lead|profile|skew|backlash|биение")
_ORDINARY_WORDS = {"fit", "for"}
_LONGEST = 80
# Two pairs of indicators differ in the case of their first letter alone.
_TWINS = {"F_i": "f_i", "F_io": "f_io"}


@lru_cache(maxsize=4096)
def _folded(text: str) -> str:
    text = unicodedata.normalize("NFKC", text).replace("ß", "β").casefold().upper()
    return _FILLER.sub("", text.translate(_LOOKALIKES)).casefold().replace("β", "beta")


def folded(text: str) -> str:
    """Without case, spaces or punctuation. A ß stands in for β where the code page has none."""
    return _folded(text[:_LONGEST])


def slot_symbol(key: str, member: str) -> str:
    """With 1 for the pinion and 2 for the wheel."""
    return INDICATORS[key].symbol + ("1", "2", "")[MEMBERS.index(member)]


def _table(**spellings: str) -> dict[str, str]:
    return {folded(word): key for key, words in spellings.items() for word in words.split()}


# Where a header has two spellings of one column, the earlier one here counts.
COLUMNS = _table(
    pair_id="pair_id pair_no pair_number pair пара номер_пары №пары id",
    member="member gear звено деталь",
    indicator="indicator parameter symbol показатель",
    value_um="value_um value measured_value значение",
)
MEMBER_NAMES = _table(
    pinion="pinion шестерня шестірня ritzel", wheel="wheel колесо rad", pair="pair пара передача paar"
)
POSITION_HEADINGS = _table(
    tooth="tooth tooth_no tooth_number tooth_nr зуб номер_зуба №зуба zahn zahn_nr zahnnummer",
    flank="flank tooth_flank flank_side side сторона сторона_зуба профиль бік flanke zahnflanke seite",
    section="section trace plane сечение переріз ebene spur",
)
"""Of the columns that say where on a gear a value was measured."""
UNIT_HEADINGS = _table(unit="unit units uom ед ед_изм единица единицы единица_измерения од одиниця einheit")
# What ISO 1328, DIN 3961 and GOST 1643 define besides our indicators. An a or b may stand for α or β, and ? for either.
_NOT_JUDGED = re.compile(
    r"(?:f[fh](?:α|alpha|a|beta|b|\?)|f(?:α|alpha)|c[αa]|calpha|cbeta|cb|fk[αao]|fu|rp|rs|fpk|fpz/?8|fps|fpb|fpe|fis|fσ"
    r"(?:beta|δ)?|fw(?:α|alpha|beta)|fk|wk|mdk|mdr|sn|r[az]|j[nt]|backlash|roughness|tooththickness|crowning"
    r"|(?:helix|lead|profile)(?:slope|form|angle|crowning)(?:error|deviation)?|totalprofile(?:error|deviation))"
    r"[mt]?r?[12]?(?:left|right|l|lf|rf)?"
)
_MISSPELLED_HELIX = re.compile(r"f(?:b|[bв]et+a?|beat|бета)r?[12]?")


@dataclass(frozen=True)
class Name:
    key: str
    gear: str | None
    """If the name ends in 1 or 2."""
    is_symbol: bool


def _indicator_names() -> dict[str, Name]:
    names = {}
    for key, indicator in INDICATORS.items():
        names[folded(indicator.name)] = Name(key, None, False)
        gears = {"": None} if indicator.of_pair else {"": None, "1": "pinion", "2": "wheel"}
        # An added r marks a measured value, and a final o is often typed as a zero.
        names |= {folded(f"{key} {gear}"): Name(key, gear, True) for gear in filter(None, gears.values())}
        for stem in {key, re.sub("o$", "0", key), "T_H" if key == "T" else key}:
            for mark in ("", "r"):
                names |= {folded(stem + mark + digit): Name(key, gear, True) for digit, gear in gears.items()}
    return names


_NAMES = _indicator_names()


def indicator_name(text: str) -> Name | None:
    """None also for a name with two primes: those mark the double-flank errors, which have no limits here."""
    name = None if _DOUBLE_PRIME.search(text) else _NAMES.get(folded(text))
    if name and name.is_symbol and _initial(text) == "F":
        capital = {small: large for large, small in _TWINS.items()}
        return Name(capital.get(name.key, name.key), name.gear, True)
    return name


def doubtful_names(texts: Iterable[str]) -> dict[str, str]:
    """Those of a sheet's indicator names that rest on a letter case which the sheet does not keep; with the reason."""
    symbols = {text: name for text in texts if (name := indicator_name(split_unit(text)[0])) and name.is_symbol}
    keys = {name.key for name in symbols.values()}
    miscased = {_initial(text) for text, name in symbols.items() if _initial(text) == name.key[0].swapcase()}
    is_lowered, is_raised = bool(miscased & {"f", "t"}), "F" in miscased
    doubts = {}
    lowered = {name.key for text, name in symbols.items() if _initial(text) == "f" and name.key[0] == "F"}
    if lowered == {"F_p"} and "f_pt" not in keys and any(_initial(text) == "F" for text in symbols):
        reason = "In ISO 1328 that is the single pitch error. Write f_pt for it, or F_p for the cumulative one."
        doubts = {text: reason for text, name in symbols.items() if name.key == "F_p" and _initial(text) == "f"}
    for large, small in _TWINS.items():
        if not {large, small} <= keys:
            reason = (
                f"The sheet does not keep letter case, so this may be {large} or {small}. "
                f'Write "{INDICATORS[large].name}" or "{INDICATORS[small].name}".'
            )
            for text, name in symbols.items():
                if (name.key == small and is_lowered) or (name.key == large and (is_raised or "I" in text)):
                    doubts[text] = reason
    return doubts


def single_pitch_names(texts: Iterable[str]) -> set[str]:
    """Measuring machines write fp beside Fp, as ISO 1328 does, for the single pitch error."""
    symbols = {text: name for text in texts if (name := indicator_name(split_unit(text)[0])) and name.is_symbol}
    pitches = {text: _initial(text) for text, name in symbols.items() if name.key == "F_p"}
    keeps_case = all(_initial(text) == name.key[0] for text, name in symbols.items() if text not in pitches)
    if not keeps_case or "F" not in pitches.values() or any(name.key == "f_pt" for name in symbols.values()):
        return set()
    return {text for text, initial in pitches.items() if initial == "f"}


def is_not_judged(text: str) -> bool:
    """Of a name that is no indicator's: whether it is a known quantity, such as ffβ or the double-flank Fi''."""
    is_double_flank = _DOUBLE_PRIME.search(text) and folded(_DOUBLE_PRIME.sub("", text)).rstrip("12r") in ("fi", "f")
    return bool(is_double_flank or _NOT_JUDGED.fullmatch(folded(text)))


def suggestion(text: str) -> str:
    """Never the nearest name: a letter apart, as in fHβ and Fβ, lies another quantity with another limit."""
    if folded(text).rstrip("12r") == "f?":
        return "A letter was lost when the sheet was saved. If it was Fβ, write F_beta."
    if _MISSPELLED_HELIX.fullmatch(folded(text)):
        return "If it stands for Fβ, write F_beta."
    return "The guide in the XLSX template lists the indicators."


def looks_like_indicator(text: str) -> bool:
    """Of a heading that is none: whether the numbers under it may still be meant as measurements."""
    words = [word for word in re.findall(r"[^\W\d]+", text[:_LONGEST].casefold().replace("δ", " ")) if "°" not in text]
    return any(_LIKE_A_SYMBOL.fullmatch(word) and word not in _ORDINARY_WORDS for word in words) or "f?" in text.lower()


def _initial(text: str) -> str:
    return _FILLER.sub("", unicodedata.normalize("NFKC", text[:_LONGEST]).translate(_LOOKALIKES))[:1]
