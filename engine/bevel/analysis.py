"""The analysis of a bevel design."""

from engine.bevel.assembly import Cases
from engine.bevel.checks import geometry_findings, refuse_impossible
from engine.bevel.design import LINE_CONTACT, BevelDesign
from engine.bevel.easeoff import ease_off
from engine.bevel.elastic.analysis import analyze_elastic
from engine.bevel.elastic.result import ElasticResult
from engine.bevel.geometry import make_geometry
from engine.bevel.loading import describe_loading
from engine.bevel.meshing import SAMPLES, solve_meshing
from engine.bevel.pair import BevelPair
from engine.bevel.path import solve_path
from engine.bevel.result import BevelResult
from engine.bevel.transmission import baxter_curve, mounted_backlash
from engine.bevel.verdict import contact_findings, lost_contact
from engine.errors import DesignError, refusal
from engine.findings import by_urgency
from engine.materials import resolve_material
from engine.oils import resolve_oil
from engine.progress import Progress, silent

_LEAST_PAINT = 0.0001


def describe_pair(design: BevelDesign) -> BevelPair:
    """The pair as drawn, without its contact. Raises DesignError if it cannot exist."""
    if design.load.model == "hertz":
        require_point_contact(design)
    geometry = make_geometry(design)
    refuse_impossible(design, geometry)
    materials = (
        resolve_material(design.material.pinion, "material.pinion"),
        resolve_material(design.material.wheel, "material.wheel"),
    )
    findings = by_urgency(geometry_findings(design, geometry))
    return BevelPair(design, geometry, materials, resolve_oil(design.lubrication), findings)


def require_point_contact(design: BevelDesign) -> None:
    if design.crowning.paint < _LEAST_PAINT:
        text = f"Paint thickness must be at least {_LEAST_PAINT} mm. {LINE_CONTACT} "
        text += "Searches need it too; only an elastic analysis takes less."
        raise refusal(text, "crowning.paint", value=design.crowning.paint)


def analyze(design: BevelDesign, samples: int = SAMPLES, *, progress: Progress = silent) -> BevelResult | ElasticResult:
    """In the model that the design names. `samples` is for the Hertz model, and `progress` for the elastic."""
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
    """The contact without load and under load, with curves at about `samples` phases."""
    require_point_contact(design)
    pair = describe_pair(design)
    geometry, modulus = pair.geometry, pair.contact_modulus
    case = Cases.of(design, geometry)
    path, _ = solve_path(geometry, case, modulus)
    meshing = None if path is None else solve_meshing(geometry, case, path, samples)
    if path is None or meshing is None or not meshing.sound[0]:
        raise lost_contact(design, geometry, path, meshing)
    loading, loaded, painted = describe_loading(geometry, path, meshing, modulus, design.load.pinion_speed, pair.oil)
    backlash = mounted_backlash(geometry, case, meshing.pairs, modulus)
    findings = contact_findings(design, meshing, loaded, pair.allowable_pressure, backlash)
    return BevelResult(
        pair=pair,
        loading=loading,
        loaded=loaded,
        painted=painted,
        baxter=baxter_curve(geometry, meshing),
        ease_off=ease_off(geometry, path.shafts),
        backlash=backlash,
        findings=pair.with_findings(findings),
    )
