"""The root stress over the cycle, and where in the fillet it lies."""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Array
from engine.bevel.elastic.form import LEAST_FILLET
from engine.bevel.elastic.mesh import BevelMesh, tooth_numbers
from engine.bevel.elastic.teeth import ElasticTooth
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
            numbers = tooth_numbers(gear, x.shape[1])
            spreads[gear] = _spread(mesh.teeth[gear], numbers, points, forces[worst], stress.max((0, 1)))
    return greatest, tuple(spreads)


def _spread(tooth: ElasticTooth, numbers: list[int], points: Array, forces: Array, along_face: Array) -> FilletStress:
    """From the forces of the worst state."""
    structure, section = tooth.structure, int(along_face.argmax())
    loads = structure.loads(*tooth.form.locate(points), forces)
    stress = structure.fillet_stress(numbers, loads, slice(section, section + 1))[0, ..., 0]
    round_fillet = stress[stress.max(1).argmax()].astype(float)
    radius, axial, heights = structure.stress_places
    distances = np.hypot(radius, axial)
    return FilletStress(distances[round_fillet.argmax()], along_face, heights[:, section], round_fillet)
