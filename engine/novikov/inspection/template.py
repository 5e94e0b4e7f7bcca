"""Sheets for an inspector to fill in, and one that is filled in."""

from importlib.resources import files

from engine.arrays import plain
from engine.novikov.tolerances.design import GRADES
from engine.novikov.tolerances.drawing import inspection_rule
from engine.novikov.tolerances.grades import NO_LIMIT
from engine.novikov.tolerances.indicators import INDICATORS, NORMS
from engine.novikov.tolerances.study import Study
from engine.results.sheets import Sheet

# A complex for each norm, and every term of the error sum.
_USUAL = ("F_r", "F_p", "f_pt", "F_beta", "T", "f_a", "f_x", "f_y")


def example_sheet() -> bytes:
    return (files("engine.novikov") / "data" / "inspection.csv").read_bytes()


def value_template() -> Sheet:
    """One row a value."""
    rows = [("1", member, key, None, INDICATORS[key].name) for key in _USUAL for member in INDICATORS[key].members]
    return Sheet("Measurements", ("pair_id", "member", "indicator", "value_um", "meaning"), rows)


def gear_template(study: Study) -> list[Sheet]:
    """One row a gear, and a sheet that explains the indicators."""
    rows = [(str(pair), member, *[None] * len(_USUAL)) for pair in (1, 2, 3) for member in ("pinion", "wheel", "pair")]
    grade, guide = GRADES.index(study.grade), []
    for key, indicator in INDICATORS.items():
        for member in indicator.members:
            limits = plain([bound[grade] for bound in study.table.bounds(key, member)])
            rule = indicator.norm and inspection_rule(study.table, indicator.norm, study.grade)
            source = study.table.standing if limits[1] else NO_LIMIT
            guide.append((key, indicator.name, member, *limits, source, NORMS.get(indicator.norm or ""), rule))
    head = ("Column", "Meaning", "In the row of the", "Least, µm", "Greatest, µm", "Source", "Norm", "The norm needs")
    return [
        Sheet("Measurements", ("pair_id", "member", *_USUAL), rows),
        Sheet(f"Guide to grade {study.grade}", head, guide),
    ]
