"""The analysis of a bevel pair with the elastic model."""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from engine.bevel.elastic.by_cells import GRIDS, ByCells
from engine.bevel.elastic.by_strips import BeyondStripsError, ByStrips
from engine.bevel.elastic.confirmation import confirm_on_cells
from engine.bevel.elastic.contact_bands import WIDEST_BAND
from engine.bevel.elastic.cycle import Cycle, OverloadError, UnloadedTransmission, solve_cycle
from engine.bevel.elastic.fillet import root_stresses
from engine.bevel.elastic.mesh import BevelMesh
from engine.bevel.elastic.postprocessing import along_path, elastic_baxter, elastic_loading, elastic_patterns
from engine.bevel.elastic.result import EdgeLoads, ElasticResult, PressureMaps
from engine.bevel.elastic.stiffness import Stiffness, TorqueSweep
from engine.bevel.elastic.teeth import elastic_teeth
from engine.bevel.elastic.verdict import elastic_findings
from engine.bevel.geometry.assembly import loaded_mounting
from engine.bevel.geometry.easeoff import ease_off
from engine.bevel.geometry.pair import BevelPair
from engine.bevel.result import BevelResult
from engine.bevel.verdict import error_keys, error_words
from engine.contact.elastic.pivoting import NotConvergedError
from engine.inputs.errors import DesignError, refusal
from engine.progress import Progress, part_of, silent
from engine.threads import one_thread

# The other torques, as shares of the design's.
_SWEEP = (0.1, 0.25, 0.5, 0.75, 1.25, 1.5)
_LARGEST_EDGE_RADIUS = 0.3


def analyze_elastic(
    pair: BevelPair,
    hertz: BevelResult | None,
    progress: Progress = silent,
    with_sweep: bool = True,
    confirm: bool = False,
) -> ElasticResult:
    """With `confirm`, a pattern that strips or coarse cells find clear is solved again on the normal grid.

    Raises DesignError if the pair is beyond the model, or the solve does not converge.
    """
    refuse_beyond_model(pair)
    try:
        with one_thread():
            return _analyze(pair, hertz, progress, with_sweep, confirm)
    except OverloadError:
        raise _overloaded(pair) from None
    except (NotConvergedError, np.linalg.LinAlgError):
        text = (
            "The elastic solve did not converge, so it gives no numbers. Check the torque and the mounting errors, "
            "or try another contact grid."
        )
        raise refusal(text, "load.model", "elastic.grid") from None


def refuse_beyond_model(pair: BevelPair) -> None:
    """Raises DesignError for inputs that the elastic model cannot take."""
    if (torque := pair.design.load.pinion_torque) < 1e-6:
        text = "Without a torque nothing yields. Give at least 0.000001 N·m, or choose the Hertz model."
        raise refusal(text, "load.pinion_torque", "load.model", value=torque)
    if pair.edge_radius > (most := _LARGEST_EDGE_RADIUS * pair.geometry.blank.outer_module):
        text = f"The edge radius must be at most {most:.3g} mm for these teeth."
        raise refusal(text, "elastic.edge_radius", value=pair.edge_radius)


def _analyze(
    pair: BevelPair, hertz: BevelResult | None, progress: Progress, with_sweep: bool, confirm: bool
) -> ElasticResult:
    design, geometry, inputs = pair.design, pair.geometry, pair.design.elastic
    mesh = BevelMesh(geometry, loaded_mounting(design), pair.edge_radius)
    if inputs.structure:
        mesh = replace(mesh, teeth=elastic_teeth(pair, part_of(progress, 0.0, 0.8)))
    cycle, unloaded, grid = _solve(pair, mesh, _SWEEP * with_sweep, part_of(progress, 0.8, 1.0))
    contact = cycle.contact
    if 2 * contact.bands.half_width.max() > WIDEST_BAND * geometry.blank.outer_module:
        raise _overloaded(pair)
    if not contact.flank_pressure.any():
        text = (
            "Edges alone carry, at every phase, and there is no pressure to give for them. Reduce the mounting errors."
        )
        raise refusal(text, *error_keys(pair.design), "crowning.half_length")
    baxter = elastic_baxter(mesh, cycle, unloaded)
    tip_pressure = contact.tip_pressure(mesh, pair.contact_modulus).max()
    by_phase, fillets = root_stresses(mesh, cycle.fields)
    result = ElasticResult(
        pair=pair,
        loading=elastic_loading(mesh, cycle, contact),
        loaded=elastic_patterns(mesh, cycle, contact),
        baxter=baxter,
        ease_off=ease_off(geometry, replace(mesh, mounting=design.mounting).shafts(2)),
        findings=(),
        hertz=hertz,
        grid=grid,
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
        sweep=TorqueSweep.of(mesh, cycle, design.load.pinion_torque, baxter.loaded_amplitude),
        root_stress=tuple(None if own is None else along_path(cycle, own) for own in by_phase),
        fillet_stress=fillets,
    )
    if confirm and grid in ("strips", "coarse") and not result.edge_contact:
        result = replace(result, confirmation=confirm_on_cells(pair, mesh, cycle))
    return replace(result, findings=pair.with_findings(elastic_findings(result)))


def _solve(
    pair: BevelPair, mesh: BevelMesh, sweep: tuple[float, ...], progress: Progress
) -> tuple[Cycle, UnloadedTransmission, str]:
    """The cycle, the transmission error without load, and the grid that was used."""

    def by(solver: ByStrips | ByCells) -> tuple[Cycle, UnloadedTransmission]:
        cycle = solve_cycle(solver, pair.contact_modulus, pair.design.elastic.phases, sweep)
        if mesh.mounting == pair.design.mounting:
            return cycle, cycle.unloaded
        return cycle, UnloadedTransmission.of(replace(solver, mesh=replace(mesh, mounting=pair.design.mounting)))

    grid = pair.design.elastic.grid
    if grid == "strips":
        with suppress(BeyondStripsError, np.linalg.LinAlgError):
            return *by(ByStrips(pair, mesh)), grid
        grid = "normal"
    return *by(ByCells(pair, mesh, GRIDS[grid], progress)), grid


def _overloaded(pair: BevelPair) -> DesignError:
    text = (
        "The teeth would yield or stand off too far for the elastic model, which holds for small strains. "
        "Lower the torque"
        + (f", or reduce the {error_words(error_keys(pair.design))}." if error_keys(pair.design) else ".")
    )
    return refusal(text, "load.pinion_torque", *error_keys(pair.design), value=pair.design.load.pinion_torque)
