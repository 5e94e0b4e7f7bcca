"""The root stress over the cycle, and where in the fillet it lies."""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Array
from engine.bevel.elastic.form import LEAST_FILLET
from engine.bevel.elastic.mesh import BevelMesh
from engine.bevel.elastic.teeth import ElasticTooth
from engine.contact.compliance.structure import stress_points
from engine.contact.elastic.fields import Fields


@dataclass(frozen=True)
class FilletStress:
    """The greatest principal stress in one gear's loaded fillet, in MPa. Lengths are in mm."""

    cone_distances: Array
    along_face: Array
    """In each of these sections: the most over the cycle."""
    heights: Array
    """Above the root cone, in the worst section."""
    round_fillet: Array
    """At these heights, at the worst phase."""

    @property
    def place(self) -> dict[str, float]:
        """Of the maximum."""
        return {
            "cone_distance": float(self.cone_distances[self.along_face.argmax()]),
            "height": float(self.heights[self.round_fillet.argmax()]),
        }


def root_stresses(mesh: BevelMesh, fields: Fields) -> tuple[list[Array | None], tuple[FilletStress | None, ...]]:
    """For each gear: the greatest tension (states, pairs), and its spread. None without bending or a fillet."""
    forces, blank = fields.forces.sum(-1), mesh.geometry.blank
    least = LEAST_FILLET * blank.outer_module / blank.outer_cone_distance * (1 - 1e-9)
    greatest: list[Array | None] = [None, None]
    spreads: list[FilletStress | None] = [None, None]
    x, y = fields.x, fields.valley
    for gear, stress in enumerate(mesh.root_stress(fields.phases, x, y, forces)):
        if mesh.geometry.teeth[gear].fillet_angle >= least:
            greatest[gear], worst = stress.max(-1), [int(stress.max((1, 2)).argmax())]
            points = mesh.points(fields.phases[worst], x[worst], y[worst])[gear]
            # A pair that is further on stands at a lesser azimuth of the pinion, and a greater one of the wheel.
            numbers = [(-1, 1)[gear] * pair for pair in range(x.shape[1])]
            spreads[gear] = _spread(mesh.teeth[gear], numbers, points, forces[worst], stress.max((0, 1)))
    return greatest, tuple(spreads)


def _spread(tooth: ElasticTooth, numbers: list[int], points: Array, forces: Array, along_face: Array) -> FilletStress:
    """From the forces of the worst state."""
    structure, section = tooth.structure, int(along_face.argmax())
    loads = (forces[..., None, :] @ structure.weights(*tooth.form.locate(points)))[..., 0, :]
    stress = structure.fillet_stress(numbers, loads, slice(section, section + 1))[0, ..., 0]
    round_fillet = stress[stress.max(1).argmax()].astype(float)
    shares, along = stress_points(structure.spacing)
    distances, heights = tooth.form.side_places(*np.broadcast_arrays(along, shares[:, None] - 1))
    return FilletStress(distances[round_fillet.argmax()], along_face, heights[:, section], round_fillet)
