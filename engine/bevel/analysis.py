"""The analysis of a bevel design."""

from engine.bevel.assembly import Cases
from engine.bevel.checks import geometry_findings, refuse_impossible
from engine.bevel.design import BevelDesign
from engine.bevel.easeoff import ease_off
from engine.bevel.geometry import make_geometry
from engine.bevel.loading import describe_loading
from engine.bevel.meshing import SAMPLES, solve_meshing
from engine.bevel.path import solve_path
from engine.bevel.result import BevelPair, BevelResult
from engine.bevel.transmission import baxter_curve, mounted_backlash
from engine.bevel.verdict import contact_findings, lost_contact
from engine.findings import by_urgency
from engine.materials import resolve_material
from engine.oils import resolve_oil


def describe_pair(design: BevelDesign) -> BevelPair:
    """The pair as drawn, without its contact. Raises DesignError if it cannot exist."""
    geometry = make_geometry(design)
    refuse_impossible(design, geometry)
    materials = (
        resolve_material(design.material.pinion, "material.pinion"),
        resolve_material(design.material.wheel, "material.wheel"),
    )
    findings = by_urgency(geometry_findings(design, geometry))
    return BevelPair(design, geometry, materials, resolve_oil(design.lubrication), findings)


def analyze(design: BevelDesign, samples: int = SAMPLES) -> BevelResult:
    """The contact without load and under load, with curves at about `samples` phases."""
    pair = describe_pair(design)
    geometry, modulus = pair.geometry, pair.contact_modulus
    case = Cases.of(design, geometry)
    path, _ = solve_path(geometry, case, modulus)
    meshing = None if path is None else solve_meshing(geometry, case, path, samples)
    if path is None or meshing is None or not meshing.sound[0]:
        raise lost_contact(design, geometry, path, meshing)
    loading, loaded, painted = describe_loading(geometry, path, meshing, modulus, design.load.pinion_speed, pair.oil)
    backlash = mounted_backlash(geometry, case, meshing.pairs, modulus)
    findings = contact_findings(design, meshing, loaded, loading.peak, pair.allowable_pressure, backlash)
    # A fault in the geometry is the cause of what goes wrong in the contact, so it comes first.
    return BevelResult(
        pair=pair,
        loading=loading,
        loaded=loaded,
        painted=painted,
        baxter=baxter_curve(geometry, meshing),
        ease_off=ease_off(geometry, path.shafts),
        backlash=backlash,
        findings=by_urgency(
            [*pair.findings, *findings] if pair.verdict.level == "danger" else [*findings, *pair.findings]
        ),
    )
