"""The labels of rows that sum up measurements or give their limits."""

import re
from enum import Enum
from functools import lru_cache


class Summary(Enum):
    """Where a label has words of several kinds, as "Max. tolerance" does, the earlier kind counts."""

    LIMIT = (
        r"limits?|tol|tolerances?|nominal|target|allowed|allowable|permissible|spec|specification|usl|lsl|ucl|lcl"
        r"|utl|ltl"
        r"|\w*toleranz(?:en)?|\w*grenze|grenzwerte?|grenzen|soll(?:wert)?|zul|zulässig\w*|nennwert"
        r"|допуск\w*|допустим\w+|предел\w*|норма|ном[иі]нал\w*|меж[аі]|границ[аыяі]|гранич\w+"
        r"|tolérances?|limites?|tolerancias?|límites?|tolleranz[ae]"
    )
    STATISTIC = (
        r"sd|std|stdev|stddev|sigma|variance|count|cpk|standardabweichung|stabw|streuung|anzahl"
        r"|ско|стандартн\w+|количество|кількість"
    )
    RANGE = r"range|spread|spannweite|размах|разброс|розмах"
    MEAN = (
        r"mean|average|avg|ave|median|x̄|ø|mittel(?:wert)?|durchschnitt|средн\w+|ср|срзнач|мед[иі]ана|середн\w+"
        r"|moyenne|media|média|promedio|średnia|průměr"
    )
    EXTREME = (
        r"max|min|maximum|minimum|maxima|minima|largest|smallest|highest|lowest|worst|extremes?"
        r"|maximal\w*|minimal\w*|größtwert|kleinstwert|höchstwert"
        r"|макс|м[иі]н|максим(?:ум|альн\w+)|м[иі]н[иі]м(?:ум|альн\w+)|наи(?:больш|меньш|худш)\w+|най(?:більш|менш|гірш)\w+"
        r"|m[áa]ximo|m[íi]nimo|massimo"
    )
    TOTAL = (
        r"totals?|subtotals?|sum|summary|overall|σ|∑|\w*summe|gesamt(?:ergebnis)?|insgesamt|ergebnis"
        r"|итого?|итоги|всего|сумм?а|разом|[ув]сього|підсумок|totale|totaal|somme|suma|somma|razem|celkem|合计"
    )


_KINDS = [(re.compile(kind.value), kind) for kind in Summary]
_FILLER = re.compile(
    r"grand|sub|of|the|all|for|in|per|values?|pairs?|gears?|batch|lot|upper|lower|standard|dev|deviation|abs|absolute"
    r"|arithmetic|error|case|grade|class|pinions?|wheels?|mm|[μu]m|n|werte?|ober\w*|unter\w*|abweichung|aller?|paare"
    r"|qualität|по|для|за|вс\w{1,2}|парт[иі][иї]|пар\w{0,2}|знач\w*|верхн\w+|нижн\w+|общ\w+|загальн\w+|откл\w*|відхил\w+"
    r"|арифм\w*|степен\w+|ступ[еі]н\w+|точност[иі]|мм|мкм"
)
_WORD = re.compile(r"(?:[^\W_]|[∑\u0304])+")
_QUALIFIER = re.compile(
    r"\bn ?= ?\d+|\b(?:grade|class|qualität|степен\w+|ступ[еі]н\w+) \d+|\b\d+ (?=pairs|paare|пар|степ|ступ)"
    r"|\(\d+\)"
)
_GRADE = re.compile(r"(?:grade|class|qualität|степень(?: точности)?) \d\d?:?|\d\d? степень(?: точности)?", re.I)
_LONGEST = 160


@lru_cache(maxsize=4096)
def summary_kind(label: str) -> Summary | None:
    """The kind of summary that a label names. Every word must fit: "Max 1" and "Total-7" may be pairs."""
    if _GRADE.fullmatch(label.strip()):
        return Summary.LIMIT
    kinds = set()
    for word in _WORD.findall(_QUALIFIER.sub(" ", label.lower().replace("µ", "μ"))) if len(label) < _LONGEST else ():
        if kind := next((kind for words, kind in _KINDS if words.fullmatch(word)), None):
            kinds.add(kind)
        elif not _FILLER.fullmatch(word):
            return None
    return next((kind for kind in Summary if kind in kinds), None)


def is_extreme(label: str) -> bool:
    """Whether a label of one gear's or pair's row names its worst value. For a batch, "overall" may be a sum."""
    return summary_kind(label) is Summary.EXTREME or label.strip(" .:").lower() == "overall"


def is_summary_id(label: str, id_above: str) -> bool:
    """Whether an id labels a summary, also one named after the pair above it, as "A Total" or "Mean of A"."""
    if summary_kind(label):
        return True
    if not id_above:
        return False
    if label.startswith(f"{id_above} "):
        return summary_kind(label.removeprefix(id_above)) is not None
    lead = label.removesuffix(f" {id_above}")
    if lead.lower() in ("sd", "ave", "utl", "ltl"):
        return False
    # "Max 1" may be a pair's own name, but "Max of 1" is not.
    return summary_kind(lead) is not None and (" " in lead or summary_kind(lead) is not Summary.EXTREME)
