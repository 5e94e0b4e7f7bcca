"""How the dashboard shows a bevel pair."""

from collections.abc import Callable
from dataclasses import replace

from dashapp.files.workbooks import table_sheets
from dashapp.kinds.bevel import gallery, jobs
from dashapp.kinds.bevel.commands import OPTIMIZE
from dashapp.kinds.bevel.home import HOME
from dashapp.kinds.bevel.report import REPORT
from dashapp.workspace import (
    Fold,
    Headline,
    ModelSwitch,
    SlowAnalysis,
    SlowStep,
    Workspace,
    solid_folds,
    substance_fold,
)
from engine.bevel import BevelContact, ElasticCheck, ElasticResult, Forging, Optimum, SensitivityMap, forge, kind
from engine.bevel.geometry.assembly import deflections
from engine.bevel.search.studies import TradeOffCurve
from engine.inputs.fields import GEARS

_MATERIAL = ("label", "hardness", "allowable_pressure", "elastic_modulus", "poisson_ratio")
MODEL_SWITCH = ModelSwitch(
    "contact-model",
    "Contact model",
    "load.model",
    {"hertz": ("Hertz", "hertz"), "elastic": ("Elastic", "elastic"), "both": ("Both", "elastic")},
)
_FINITE_ELEMENTS = SlowStep(
    jobs.TEETH,
    {"elastic.mesh": "coarse"},
    "From a coarse mesh. The verdict and the root stress follow.",
)


def _is_elastic(result: BevelContact) -> bool:
    return isinstance(result, ElasticResult)


def _is_hertz(result: BevelContact) -> bool:
    return not _is_elastic(result)


def _reservation(result: BevelContact) -> str:
    if _is_elastic(result) or not result.design.load.pinion_torque:
        return ""
    return "That is for rigid teeth. Teeth that bend reach an edge sooner: check it in the elastic model."


def _caveat(result: BevelContact) -> str:
    if _is_hertz(result):
        return "Hertz model, without tooth bending."
    shafts = "with the deflections that are given" if deflections(result.design) else "on rigid shafts"
    return f"Elastic model, {shafts}."


def _of_elastic(
    key: str, label: str, unit: str, read: Callable[[ElasticResult], float | None]
) -> Headline[BevelContact]:
    return Headline(
        key, label, unit, 0, lambda r: read(r) if isinstance(r, ElasticResult) else None, -1, applies=_is_elastic
    )


def _root_stress(result: ElasticResult) -> float | None:
    stresses = [stress for stress in result.max_root_stress if stress is not None]
    return max(stresses) if len(stresses) == 2 else None


BEVEL = Workspace[BevelContact](
    kind=kind.BEVEL,
    title="Bevel gears",
    start="bevel-15-30",
    about_examples="Marking compound thickness inferred; backlash and oil assumed.",
    folds=(
        Fold("optimize", "Goal and limits", "/bevel/optimize"),
        Fold("optimize.pattern", "Target pattern", "/bevel/optimize"),
        Fold("optimize.robust", "Mounting tolerances", "/bevel/optimize"),
        Fold("sensitivity", "Axes of the map", "/bevel/sensitivity"),
        Fold("allowance", "Forging allowance", "/bevel/allowance"),
        Fold("allowance.pinion", "Pinion preform", "/bevel/allowance"),
        Fold("allowance.wheel", "Wheel preform", "/bevel/allowance"),
        *solid_folds("/bevel/export"),
        Fold("gears", "Gears"),
        Fold("load", "Load"),
        Fold("crowning", "Crowning"),
        Fold("mounting", "Mounting errors"),
        Fold("deflection", "Deflection under load"),
        Fold("elastic", "Elastic model"),
        Fold("outline.pinion", "Pinion outline"),
        Fold("outline.wheel", "Wheel outline"),
        *(
            substance_fold(f"material.{gear}", f"{gear.capitalize()} material", "material", *_MATERIAL)
            for gear in GEARS
        ),
        substance_fold("lubrication", "Oil", "oil", "oil", "label", "viscosity", "pressure_viscosity"),
    ),
    headlines=(
        Headline(
            "pressure", "Peak pressure", "MPa", 0, lambda r: r.loading.max_pressure, -1, lambda r: "≥ " * r.edge_contact
        ),
        Headline("safety", "Safety on pressure", "", 2, lambda r: r.safety, 1, lambda r: "≤ " * r.edge_contact),
        Headline("margin", "Least margin", "mm", 2, lambda r: r.least_margin, 1),
        Headline("length", "Pattern length", "% of face", 0, lambda r: 100 * r.length_share, 0, applies=_is_hertz),
        Headline("amplitude", "Baxter amplitude", "µrad", 0, lambda r: 1e6 * r.baxter.amplitude, -1, applies=_is_hertz),
        Headline("ratio", "Contact ratio", "", 2, lambda r: r.geometry.contact_ratio, 0, applies=_is_hertz),
        _of_elastic("edges", "On edges", "% of torque", lambda r: 100 * r.edges.share),
        _of_elastic("loaded", "Loaded TE", "µrad", lambda r: 1e6 * r.baxter.loaded_amplitude),
        replace(_of_elastic("root", "Root stress", "MPa", _root_stress), needs_final=True),
    ),
    caveat=_caveat,
    report=REPORT,
    home=HOME,
    figures={
        BevelContact: gallery.of_contact,
        Optimum: gallery.of_optimum,
        ElasticCheck: gallery.of_check,
        SensitivityMap: gallery.of_map,
        Forging: gallery.of_forging,
        TradeOffCurve: gallery.of_trade_off,
    },
    sheets={"allowance": lambda design: table_sheets(design, forge(design))},
    jobs=(jobs.OPTIMUM, jobs.TRADE_OFF, jobs.METHODS, jobs.SENSITIVITY),
    slow_analysis=SlowAnalysis(jobs.ELASTIC, "elastic", {"load.model": "hertz"}, _FINITE_ELEMENTS),
    upgrades_examples=True,
    reservation=_reservation,
    model_switch=MODEL_SWITCH,
    commands=(OPTIMIZE,),
    topic_pages={"forging": "/bevel/allowance"},
    is_seen_from_below=lambda part: not part.endswith("-die"),
)
