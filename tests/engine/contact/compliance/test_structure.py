"""The finite elements of a tooth, against scikit-fem's own assembly and closed forms."""

import numpy as np
import pytest
import skfem

import engine
from engine.bevel.elastic.teeth import tooth_forms
from engine.contact.compliance.ring import CyclicGear
from engine.contact.compliance.sector import Spacing, mesh_sector
from engine.contact.compliance.surface import Line, inverse_distance_matrix, surface_stress, tangents
from tests.helpers.designs import EXAMPLE, pair
from tests.reference_models.finite_elements import assemble, turned


def test_condensing_one_sector_gives_the_whole_gear():
    form = tooth_forms(engine.bevel.describe_pair(pair([7, 12], 4, 8, 10, {"pressure_angle": 25})))[0]
    sector = mesh_sector(form, Spacing.even(0.2))
    forces = np.random.default_rng(1).normal(size=sector.points[sector.flank].shape)
    stiffness, dofs = assemble(sector, 7, 0.3)
    load = np.zeros(stiffness.shape[0])
    load[dofs[0, sector.flank]] = forces
    moves = skfem.solve(*skfem.condense(stiffness, load, D=np.unique(dofs[:, sector.held])))
    teeth, wanted = [-2, -1, 0, 1], np.r_[sector.flank, sector.fillet]
    ours = CyclicGear(sector, 0.3).solve(sector.flank, forces[..., None], teeth, wanted)[..., 0]
    for tooth, own in zip(teeth, ours, strict=True):
        assert turned(own, 2 * np.pi * tooth / 7) == pytest.approx(
            moves[dofs[tooth, wanted]], abs=1e-8 * abs(moves).max()
        )


def test_the_mesh_lies_on_the_tooth():
    for form in tooth_forms(engine.bevel.describe_pair(EXAMPLE)):
        sector = mesh_sector(form, Spacing.even(1))
        x, y, z = sector.points[np.r_[sector.fillet[1:], sector.flank]].T
        distance = np.sqrt(x**2 + y**2 + z**2)
        assert -np.arctan2(y, x) == pytest.approx(form.tooth.half_angle(distance, np.arccos(z / distance)), abs=1e-7)


def test_an_even_stretch_and_a_turn_give_hookes_stress_in_the_fillet():
    spacing = Spacing.even(0.5)
    sector = mesh_sector(tooth_forms(engine.bevel.describe_pair(EXAMPLE))[0], spacing)
    points, lines = sector.points[sector.fillet], (Line.over(spacing.fillet, 2), Line.over(spacing.along, 2))
    pull = np.array([0.6, 0.0, 0.8])
    moves = np.stack(
        [2 * points + np.cross([1, 2, 3], points), np.outer(points @ pull, pull).reshape(points.shape)], -1
    )
    first, second, shear = np.moveaxis(surface_stress(*lines, points, moves, 0.3), 2, 0)
    assert first[..., 0] == pytest.approx(2 / 0.7) and shear[..., 0] == pytest.approx(0, abs=1e-9)
    normals = np.cross(*np.moveaxis(tangents(*lines, points), 2, 0))
    in_plane = 1 - (normals @ pull) ** 2 / (normals**2).sum(-1)
    greatest = (first + second) / 2 + np.hypot((first - second) / 2, shear)
    assert greatest[..., 1] == pytest.approx(in_plane / 0.91)


def test_a_square_sinks_by_its_closed_form():
    line = Line.over(np.linspace(0, 1, 5), 5)
    points, areas = (
        np.reshape(np.meshgrid(line.points, line.points), (2, -1)),
        np.outer(line.weights, line.weights).ravel(),
    )
    matrix = inverse_distance_matrix(points, areas, np.array([[0.0, 1, 1, 0], [0, 0, 1, 1]]))
    assert areas @ matrix @ areas == pytest.approx(4 * np.arcsinh(1) - 4 * (np.sqrt(2) - 1) / 3, rel=2e-4)
