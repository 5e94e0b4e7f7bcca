"""The findings on the elastic contact."""

from collections.abc import Iterator

import numpy as np

from engine.bevel.elastic.contact_bands import END_ZONE
from engine.bevel.elastic.result import ElasticResult
from engine.bevel.elastic.root_findings import root_findings
from engine.bevel.verdict import backlash_findings, edge_places, edge_remedy, pressure_findings, rounding_findings
from engine.results.findings import Finding

# In modules: a peak this close to a tip or a root is beside that edge.
_BESIDE = 0.05


def share_words(share: float) -> str:
    return (f"up to {100 * share:.0f} %" if share >= 0.01 else "less than 1 %") + " of the torque"


def elastic_findings(result: ElasticResult) -> Iterator[Finding]:
    design, edges = result.design, result.edges
    places = edge_places(edges.shares, result.loaded.margins <= 0)
    for place, share in places.items():
        remedy = edge_remedy(design, place, places)
        yield Finding("danger", f"Edge contact at the {place}, which carries {share_words(share)}: {remedy}.")
    if places:
        estimate = edges.tip_pressure and (
            f" On a tip rounded to {edges.radius:g} mm it reaches about {edges.tip_pressure:.0f} MPa."
        )
        yield Finding(
            "caution", f"The peak leaves out the edges, where the pressure can be far higher.{estimate or ''}"
        )
    if _is_peak_beside_an_edge(result):
        yield Finding(
            "caution", "The peak lies right beside an edge, where the pressure climbs steeply: it is only indicative."
        )
    yield from rounding_findings(result.geometry, result.loaded.margins)
    yield from pressure_findings(result.loading.max_pressure, result.pair.allowable_pressure, bool(places))
    if result.hertz:
        yield from backlash_findings(design, result.hertz.backlash)
    elif any(dict(design.mounting).values()):
        yield Finding("caution", "The backlash as mounted is not checked: that needs a point contact on the flanks.")
    if not design.elastic.structure:
        yield Finding(
            "caution", "Tooth bending is switched off, so the wind-up is underrated and there is no root stress."
        )
    else:
        yield from root_findings(result)
    if design.elastic.grid == "coarse" or (design.elastic.structure and design.elastic.mesh == "coarse"):
        yield Finding(
            "caution", "A coarse grid or mesh is for a first look: its figures can be several per cent too low."
        )


def _is_peak_beside_an_edge(result: ElasticResult) -> bool:
    module = result.geometry.blank.outer_module
    toe, heel = np.where(result.loaded.margins[:, ::2].min(0) <= 0, 2 * END_ZONE * module + result.edges.radius, 0.0)
    near = np.array([toe, _BESIDE * module, heel, _BESIDE * module, _BESIDE * module])
    return any((own.edges.distances(own.peak_place) < near).any() for own in result.loaded.gears)
