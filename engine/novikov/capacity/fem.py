"""A finite-element check of the form factor: three teeth in plane strain.

    div σ = 0,   σ = λ tr(ε) I + 2μ ε

The rim is fixed, and an elliptical pressure loads the middle tooth's head. Lengths are in transverse modules, and
angles in radians. Each gear's curve has the shape (n,).
"""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Array, Real
from engine.inputs.fields import GEARS
from engine.novikov.capacity.design import NovikovDesign
from engine.novikov.capacity.geometry import GearMesh
from engine.novikov.capacity.pair import checked_pair, tooth_numbers
from engine.novikov.outline import gear_outline
from engine.progress import Progress, silent
from engine.solids.triangulation import triangulate

_POISSON = 0.3
_LOAD_HALF_WIDTH = 0.15
_ELEMENT_SIZE = 0.025


@dataclass(frozen=True)
class RootCheck:
    """Tuples hold the pinion's value and the wheel's. `by_sections` is Y_FS, which is lower and sets the capacity."""

    angles: tuple[Array, ...]
    """θ along the loaded root."""
    stresses: tuple[Array, ...]
    """Along the surface, for a tangential force of 1."""
    by_sections: tuple[float, ...]

    @property
    def form_factors(self) -> tuple[float, ...]:
        """Y_FEM: the peak root stress of each gear, for a tangential force of 1."""
        return tuple(float(stress.max()) for stress in self.stresses)


def check_root(design: NovikovDesign, progress: Progress = silent, element_size: float = _ELEMENT_SIZE) -> RootCheck:
    NovikovDesign.require(design)
    pair, curves = checked_pair(design, tooth_numbers(design.gears), design.gears.helix_angle), []
    for gear, name in enumerate(GEARS):
        progress(gear / 2, f"Solving the {name}")
        curves.append(_root_curve(pair.mesh, gear, element_size))
    angles, stresses = zip(*curves, strict=True)
    return RootCheck(angles, stresses, tuple(pair.form_factors.tolist()))


def _plane(radius: Real, angle: Real) -> Array:
    return np.array([radius * np.cos(angle), radius * np.sin(angle)])


def _root_curve(mesh: GearMesh, gear: int, element_size: float) -> tuple[Array, Array]:
    """The middle tooth stands along x, and is loaded on its side of positive y."""
    teeth, alpha, half_span = int(mesh.teeth[gear]), mesh.rack.contact_angle, 3 * np.pi / mesh.teeth[gear]
    inner = max(mesh.radii[gear] - 5, 0.3 * mesh.radii[gear])
    thetas = np.linspace(np.pi / 2, mesh.rack.foot_angle, 150)
    foot = np.array([mesh.foot(theta)[:, gear] for theta in thetas]).T
    contact_radius, contact_angle = mesh.head(alpha)[:, gear]
    contact = _plane(contact_radius, contact_angle)
    # Both flanks: straight edges across a coarse back flank would thicken the tooth.
    middle_tooth = gear_outline(mesh.flanks(40)[gear], teeth, which=range(1), land_points=10)

    def size(points: Array) -> Array:
        distance = np.hypot(*(points[:, :, None] - middle_tooth[:, None])).min(1)
        sizes: Array = element_size * np.minimum(1 + 8 * distance, 16)
        return sizes

    teeth_line = gear_outline(mesh.flanks(200)[gear], teeth, which=range(-1, 2), land_points=20)
    rim = _plane(inner, np.linspace(half_span, -half_span, 200))
    points, triangles = triangulate(np.column_stack([teeth_line, _plane(mesh.root_radii[gear], half_span), rim]), size)

    load_angle = mesh.load_angles[gear]
    force = -np.array([np.sin(load_angle), np.cos(load_angle)]) / np.cos(mesh.working_angle)
    middles, stress = _surface_stress(points, triangles, inner, half_span, contact, force)
    radius, angle = np.hypot(*middles), np.arctan2(middles[1], middles[0])
    loaded = np.flatnonzero(
        (angle > 0) & (angle < foot[1, 0]) & (radius < foot[0, -1]) & (radius > (inner + foot[0, 0]) / 2)
    )
    loaded = loaded[np.argsort(radius[loaded])[::-1]]
    nearest = np.linspace(np.pi / 2, mesh.rack.foot_angle, 2000)
    curve = _plane(*(np.interp(-nearest, -thetas, values) for values in foot))
    return nearest[np.hypot(*(middles[:, loaded, None] - curve[:, None])).argmin(1)], stress[loaded]


def _surface_stress(
    points: Array, triangles: Real, inner: float, half_span: float, contact: Array, force: Array
) -> tuple[Array, Array]:
    """The middle of each boundary edge and the stress along it, which is valid where the edge is free."""
    # Imported late: only this check needs it, and the server stays smaller without.
    import skfem
    from skfem.models.elasticity import lame_parameters, linear_elasticity

    grid, element = skfem.MeshTri(points, triangles), skfem.ElementVector(skfem.ElementTriP2())
    basis, boundary = skfem.Basis(grid, element, intorder=2), grid.boundary_facets()
    ends = grid.facets[:, boundary]
    held = (np.hypot(*points) < inner + 1e-3) | (np.abs(np.arctan2(points[1], points[0])) > half_span - 1e-6)

    def pressure(x: Array) -> Array:
        offset = np.hypot(x[0] - contact[0], x[1] - contact[1]) / _LOAD_HALF_WIDTH
        ellipse: Array = np.sqrt(np.maximum(1 - offset**2, 0))
        return ellipse

    surface = skfem.FacetBasis(grid, element, facets=boundary, intorder=8)
    total = skfem.Functional(lambda w: pressure(w.x)).assemble(surface)
    load = skfem.LinearForm(lambda v, w: pressure(w.x) * (force[0] * v[0] + force[1] * v[1])).assemble(surface) / total
    stiffness = linear_elasticity(*lame_parameters(1.0, _POISSON)).assemble(basis)
    moves = skfem.solve(*skfem.condense(stiffness, load, D=basis.get_dofs(boundary[held[ends].all(0)])))[
        basis.nodal_dofs
    ]
    # A quadratic displacement has, at the middle of an edge, exactly the strain of the chord.
    edge, stretch = (values[:, ends[1]] - values[:, ends[0]] for values in (points, moves))
    return points[:, ends].mean(1), (edge * stretch).sum(0) / (edge * edge).sum(0) / (1 - _POISSON**2)
