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
    tooth="tooth z tooth_no tooth_number tooth_nr зуб номер_зуба №зуба zahn zahn_nr zahnnummer",
    flank="flank tooth_flank flank_side side l/r r/l left/right л/п "
    "сторона сторона_зуба профиль бік flanke zahnflanke seite",
    section="section trace plane сечение переріз ebene spur",
)
"""The headings of the columns that say where on a gear a value was measured."""
UNIT_HEADINGS = _table(unit="unit units uom ед ед_изм единица единицы единица_измерения од одиниця einheit")
# What ISO 1328, DIN 3961 and GOST 1643 define besides our indicators. An a or b may stand for α or β, and ? for either.
_NOT_JUDGED = re.compile(
    r"(?:f[fh](?:α|alpha|a|beta|b|\?)|f(?:α|alpha)|c[αa]|calpha|cbeta|cb|fk[αao]|fu|rp|rs|fpk|fpz/?8|fps|fpb|fpe|fis|fσ"
    r"(?:beta|δ)?|fw(?:α|alpha|beta)|fk|wk|mdk|mdr|sn|r[az]|j[nt]|backlash|roughness|tooththickness|crowning"
    r"|(?:helix|lead|profile)(?:slope|form|angle|crowning)(?:error|deviation)?|totalprofile(?:error|deviation))"
    r"[mt]?r?[12]?(?:left|right|l|lf|rf)?"
)
_MISSPELLED_HELIX = re.compile(r"f(?:b|[bв]et+a?|beat|бета)r?[12]?")
_FLANK = r"(?:(?P<left>left|l|lf|lh|links|л|лев\w*|лів\w*)|right|r|rf|rh|rechts|п|пр|прав\w*)(?: flank)?\.?"
_FLANK_AFTER = re.compile(rf"(?P<name>.+?)[\s_,/(\[-]+{_FLANK}[)\]]?", re.I)
_FLANK_BEFORE = re.compile(rf"{_FLANK}[\s_,:]+(?P<name>.+)", re.I)
_LIKE_A_READING = re.compile(
    r"\b(?:val|actual|meas|reading|result|dev|error|repeat|retest|left|right|max|worst|ist|mess|wert|abweich"
    r"|знач|факт|замер|измер|откл|результ|лев|прав)",
    re.I,
)
_NOT_A_READING = re.compile(
    r"\b(?:no|nr|n|id|number|row|line|item|serial|batch|lot|order|part|drawing|date|time|year|shift|operator|inspector"
    r"|machine|gauge|temp|temperature|humidity|module?|teeth|grade|class|qty|weight|used|share|ok|pass|datum|charge"
    r"|by|at|номер|дата|время|партия|смена|заказ|станок"
    r"|оператор|контрол[её]р|температура|модуль|степень)\b|[№#%°]",
    re.I,
)


@dataclass(frozen=True)
class Name:
    key: str
    gear: str | None
    """The pinion or the wheel, if the name ends in 1 or 2."""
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


def split_flank(text: str) -> tuple[str, str]:
    """A heading such as "Fβ left" as the quantity's name and its flank. The flank is empty for any other heading."""
    found = _FLANK_AFTER.fullmatch(text) or _FLANK_BEFORE.fullmatch(text)
    if found and (indicator_name(found["name"]) or is_not_judged(found["name"])):
        return found["name"], "left" if found["left"] else "right"
    return text, ""


def may_head_readings(heading: str, is_beside_values: bool) -> bool:
    """Whether numbers under an unread heading may be further readings. Beside a value column, any unknown one may."""
    words = heading[:_LONGEST].replace("_", " ")
    if _LIKE_A_READING.search(words):
        return not re.search(r"\b(?:by|at|date|time|id|temp\w*)\b|[%°]", words, re.I)
    return is_beside_values and (
        bool(re.search(r"[№#] ?\d|\b(?:no|nr)\.? ?\d", words, re.I)) or not _NOT_A_READING.search(words)
    )


def doubtful_names(texts: Iterable[str], has_iso_signs: bool) -> dict[str, str]:
    """The indicator names that may mean two indicators, as fp may mean F_p or f_pt, each with the reason.

    `has_iso_signs`: the sheet goes by tooth or flank, or has ISO names such as fHα, as a measuring machine's does.
    """
    symbols = {text: name for text in texts if (name := indicator_name(split_unit(text)[0])) and name.is_symbol}
    keys = {name.key for name in symbols.values()}
    miscased = {_initial(text) for text, name in symbols.items() if _initial(text) == name.key[0].swapcase()}
    is_lowered, is_raised = bool(miscased & {"f", "t"}), "F" in miscased
    doubts = {}
    lowered = {name.key for text, name in symbols.items() if _initial(text) == "f" and name.key[0] == "F"}
    is_all_lower_case = (lowered != {"F_p"} or "t" in miscased) and not any(_initial(text) == "F" for text in symbols)
    if "f_pt" not in keys and (has_iso_signs or not is_all_lower_case):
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
    """Whether the name is of a known quantity that has no limits here, such as ffβ or the double-flank Fi''."""
    is_double_flank = _DOUBLE_PRIME.search(text) and folded(_DOUBLE_PRIME.sub("", text)).rstrip("12r") in ("fi", "f")
    return bool(is_double_flank or _NOT_JUDGED.fullmatch(folded(text)))


def suggestion(text: str) -> str:
    """Advice for an unknown indicator. It offers no similar name: fHβ and Fβ have different limits."""
    if folded(text).rstrip("12r") == "f?":
        return "A letter was lost when the sheet was saved. If it was Fβ, write F_beta."
    if _MISSPELLED_HELIX.fullmatch(folded(text)):
        return "If it stands for Fβ, write F_beta."
    return "The guide in the XLSX template lists the indicators."


def looks_like_indicator(text: str) -> bool:
    """Whether an unknown heading resembles an indicator, so that the numbers under it may be measurements."""
    words = [word for word in re.findall(r"[^\W\d]+", text[:_LONGEST].casefold().replace("δ", " ")) if "°" not in text]
    return any(_LIKE_A_SYMBOL.fullmatch(word) and word not in _ORDINARY_WORDS for word in words) or "f?" in text.lower()


def _initial(text: str) -> str:
    return _FILLER.sub("", unicodedata.normalize("NFKC", text[:_LONGEST]).translate(_LOOKALIKES))[:1]
