"""The analysis of a bevel design."""

from engine.bevel.elastic.analysis import analyze_elastic
from engine.bevel.elastic.result import ElasticResult
from engine.bevel.geometry.assembly import Cases, deflections, under_load, without_deflection
from engine.bevel.geometry.easeoff import ease_off
from engine.bevel.geometry.pair import BevelPair, describe_pair, require_point_contact
from engine.bevel.hertz.loading import describe_loading
from engine.bevel.hertz.meshing import SAMPLES, Meshing, solve_meshing
from engine.bevel.hertz.path import Path, solve_path
from engine.bevel.hertz.transmission import baxter_curve, mounted_backlash
from engine.bevel.inputs.design import BevelDesign
from engine.bevel.result import BevelResult
from engine.bevel.verdict import contact_findings, lost_contact
from engine.inputs.errors import DesignError
from engine.progress import Progress, silent


def analyze(design: BevelDesign, samples: int = SAMPLES, *, progress: Progress = silent) -> BevelResult | ElasticResult:
    """In the model that the design names. `samples` is for the Hertz model, and `progress` for the elastic."""
    BevelDesign.require(design)
    if design.load.model == "hertz":
        return analyze_hertz(design, samples)
    return analyze_elastic(describe_pair(design), hertz_if_possible(design), progress)


def in_model(design: BevelDesign, model: str) -> BevelDesign:
    return design.model_copy(update={"load": design.load.model_copy(update={"model": model})})


def hertz_if_possible(design: BevelDesign) -> BevelResult | None:
    try:
        return analyze_hertz(design)
    except DesignError:
        return None


def analyze_hertz(design: BevelDesign, samples: int = SAMPLES) -> BevelResult:
    """The contact without load and under load, with curves at about `samples` phases.

    What is under load is at the deflected mounting, and the rest at the mounting alone.
    """
    BevelDesign.require(design)
    require_point_contact(design)
    pair = describe_pair(design)
    geometry, modulus = pair.geometry, pair.contact_modulus
    case = Cases.of(design, geometry)
    path, meshing = mounted_path, mounted = _solve(pair, without_deflection(design), case, samples)
    loading, loaded, painted = describe_loading(geometry, path, meshing, modulus, design.load.pinion_speed, pair.oil)
    baxter = baxter_curve(geometry, meshing)
    if deflections(design):
        path, meshing = _solve(pair, design, under_load(case, design), samples)
        loading, loaded, _ = describe_loading(geometry, path, meshing, modulus, design.load.pinion_speed, pair.oil)
        baxter = baxter.with_load_of(baxter_curve(geometry, meshing))
    backlash = mounted_backlash(geometry, case, mounted.pairs, modulus)
    findings = contact_findings(design, geometry, meshing, mounted, loaded, pair.allowable_pressure, backlash)
    return BevelResult(
        pair=pair,
        loading=loading,
        loaded=loaded,
        painted=painted,
        baxter=baxter,
        ease_off=ease_off(geometry, mounted_path.shafts),
        backlash=backlash,
        findings=pair.with_findings(findings),
    )


def _solve(pair: BevelPair, design: BevelDesign, case: Cases, samples: int) -> tuple[Path, Meshing]:
    """`design` has the errors that a refusal names."""
    path, _ = solve_path(pair.geometry, case, pair.contact_modulus)
    meshing = None if path is None else solve_meshing(pair.geometry, case, path, samples)
    if path is None or meshing is None or not meshing.sound[0]:
        raise lost_contact(design, pair.geometry, path, meshing)
    return path, meshing
