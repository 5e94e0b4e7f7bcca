"""A coarse preview of a part, and the size of its mesh."""

from engine.inputs.errors import refusal
from engine.results.tables import Row, Table
from engine.solids.body import Part
from engine.solids.mesh import TriangleMesh, build_meshes, sample_part
from engine.solids.planning import plan_meshes

_MOST_TRIANGLES = 200_000
_STL_BYTES = 50


def preview_meshes(part: Part) -> list[TriangleMesh]:
    """As coarse as the mesher allows. Raises DesignError if even that would choke a browser."""
    samplings = sample_part(part, max(body.module for body in part.bodies))
    if sum(sampling.triangles for sampling in samplings) > _MOST_TRIANGLES:
        raise refusal("This part has too many faces for a preview. One tooth will show.")
    return build_meshes(samplings)


def part_table(part: Part, tolerance: float) -> Table:
    """Raises DesignError if the STL file would be refused."""
    count = sum(sampling.triangles for sampling in plan_meshes(part, tolerance, ".stl"))
    rows = (
        Row("Chordal tolerance", "", "µm", (f"{1000 * tolerance:g}",)),
        Row("Triangles", "", "", (f"{count:,}",)),
        Row("Size as STL", "", "MB", (_STL_BYTES * count / 1e6,), 1),
    )
    return Table("The mesh", rows)
