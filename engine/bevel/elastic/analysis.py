"""The analysis of a bevel pair with the elastic model."""

from dataclasses import replace

import numpy as np
from threadpoolctl import threadpool_limits

from engine.bevel.elastic.contact_bands import ContactBands
from engine.bevel.elastic.cycle import OverloadError, solve_cycle
from engine.bevel.elastic.fillet import root_stresses
from engine.bevel.elastic.mesh import BevelMesh
from engine.bevel.elastic.postprocessing import along_path, elastic_baxter, elastic_loading, elastic_patterns
from engine.bevel.elastic.result import EdgeLoads, ElasticResult, PressureMaps
from engine.bevel.elastic.stiffness import Stiffness, TorqueSweep
from engine.bevel.elastic.teeth import elastic_teeth
from engine.bevel.elastic.verdict import elastic_findings
from engine.bevel.geometry.easeoff import ease_off
from engine.bevel.geometry.pair import BevelPair
from engine.bevel.result import BevelResult
from engine.contact.elastic.fields import Grid
from engine.contact.elastic.pivoting import NotConvergedError
from engine.inputs.errors import DesignError, refusal
from engine.progress import Progress, part_of, silent

_GRIDS = {"coarse": Grid(14, 10), "normal": Grid(28, 20), "fine": Grid(56, 40)}
# The other torques, as shares of the design's.
_SWEEP = (0.1, 0.25, 0.5, 0.75, 1.25, 1.5)
# As a share of the module. Under a wider band a tooth is no half-space, and its strain is not small.
_WIDEST_BAND = 0.6
_LARGEST_EDGE_RADIUS = 0.3


def analyze_elastic(
    pair: BevelPair, hertz: BevelResult | None, progress: Progress = silent, with_sweep: bool = True
) -> ElasticResult:
    """Raises DesignError if the pair is beyond the model, or the solve does not converge."""
    # NumPy and SciPy each bring threads of their own, which get in each other's way: one is twice as fast as two.
    with threadpool_limits(1, "blas"):
        return _analyze(pair, hertz, progress, with_sweep)


def _analyze(pair: BevelPair, hertz: BevelResult | None, progress: Progress, with_sweep: bool) -> ElasticResult:
    design, geometry, inputs = pair.design, pair.geometry, pair.design.elastic
    torque = 1000 * design.load.pinion_torque
    if torque < 1e-3:
        text = "Without a torque nothing yields. Give at least 0.000001 N·m, or choose the Hertz model."
        raise refusal(text, "load.pinion_torque", "load.model", value=design.load.pinion_torque)
    if pair.edge_radius > (most := _LARGEST_EDGE_RADIUS * geometry.blank.outer_module):
        text = f"The edge radius must be at most {most:.3g} mm for these teeth."
        raise refusal(text, "elastic.edge_radius", value=pair.edge_radius)
    mesh = BevelMesh(geometry, design.mounting, pair.edge_radius)
    if inputs.structure:
        mesh = replace(mesh, teeth=elastic_teeth(pair, part_of(progress, 0.0, 0.8)))
    try:
        cycle = solve_cycle(
            mesh,
            pair.contact_modulus,
            torque,
            inputs.phases,
            _GRIDS[inputs.grid],
            _SWEEP * with_sweep,
            part_of(progress, 0.8, 1.0),
        )
    except OverloadError:
        raise _overloaded(pair) from None
    except (NotConvergedError, np.linalg.LinAlgError):
        text = (
            "The elastic solve did not converge, so it gives no numbers. Check the torque and the mounting errors, "
            "or try another contact grid."
        )
        raise refusal(text, "load.model", "elastic.grid") from None
    contact = ContactBands.of(mesh, cycle.fields)
    if 2 * contact.bands.half_width.max() > _WIDEST_BAND * geometry.blank.outer_module:
        raise _overloaded(pair)
    if not contact.flank_pressure.any():
        text = (
            "Edges alone carry, at every phase, and there is no pressure to give for them. Reduce the mounting errors."
        )
        raise refusal(text, *_errors(pair), "crowning.half_length")
    baxter = elastic_baxter(mesh, cycle)
    tip_pressure = contact.tip_pressure(mesh, pair.contact_modulus).max()
    by_phase, fillets = root_stresses(mesh, cycle.fields)
    result = ElasticResult(
        pair=pair,
        loading=elastic_loading(mesh, cycle, contact),
        loaded=elastic_patterns(mesh, cycle, contact),
        baxter=baxter,
        ease_off=ease_off(geometry, mesh.shafts(2)),
        findings=(),
        hertz=hertz,
        fields=cycle.fields,
        maps=PressureMaps(
            along_path(cycle, cycle.fields.x),
            along_path(cycle, cycle.fields.y - contact.bands.middle[..., None]),
            along_path(cycle, np.where(contact.edge_part[..., None] < 0.5, cycle.fields.pressure, np.nan)),
        ),
        edges=EdgeLoads(
            radius=mesh.edge_radius,
            shares=contact.shares(contact.edge_parts).sum(-1).max(-1),
            share=float(contact.shares(contact.edge_part).sum(-1).max()),
            by_phase=along_path(cycle, contact.shares(contact.edge_part)),
            tip_pressure=float(f"{tip_pressure:.2g}") or None,
        ),
        stiffness=Stiffness.of(cycle),
        sweep=TorqueSweep.of(mesh, cycle, torque, baxter.loaded_amplitude),
        root_stress=tuple(None if own is None else along_path(cycle, own) for own in by_phase),
        fillet_stress=fillets,
    )
    return replace(result, findings=pair.with_findings(elastic_findings(result)))


def _errors(pair: BevelPair) -> list[str]:
    return [f"mounting.{key}" for key, value in pair.design.mounting if value]


def _overloaded(pair: BevelPair) -> DesignError:
    text = (
        "The teeth would yield or stand off too far for the elastic model, which holds for small strains. "
        "Lower the torque" + (", or reduce the mounting errors." if _errors(pair) else ".")
    )
    return refusal(text, "load.pinion_torque", *_errors(pair), value=pair.design.load.pinion_torque)
