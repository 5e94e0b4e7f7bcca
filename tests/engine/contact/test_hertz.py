import numpy as np
import pytest
from scipy.integrate import dblquad

from engine.contact.film import minimum_film
from engine.contact.hertz import hertz_ellipse
from engine.inputs.materials import contact_modulus
from tests.reference_models.bevel_pair import legendre_hertz

STEEL = contact_modulus((210_000, 210_000), (0.3, 0.3))


def test_sphere_on_a_plane_has_the_closed_form():
    radius, force = 12.0, 800.0
    ellipse = hertz_ellipse(0.5 / radius, 0.5 / radius, force, STEEL)
    a = (3 * force * radius / (4 * STEEL)) ** (1 / 3)
    assert [ellipse.half_length, ellipse.half_width] == pytest.approx([a, a], rel=1e-10)
    assert ellipse.approach == pytest.approx(a**2 / radius, rel=1e-10)
    assert ellipse.pressure == pytest.approx(3 * force / (2 * np.pi * a**2), rel=1e-10)


@pytest.mark.parametrize("ratio", [1.01, 2, 30, 500, 1e5])
def test_carlson_agrees_with_legendre(ratio):
    ellipse = hertz_ellipse(0.05 / ratio, 0.05, 4000, STEEL)
    assert list(vars(ellipse).values()) == pytest.approx(legendre_hertz(0.05 / ratio, 0.05, 4000, STEEL), rel=1e-8)


def test_the_pressure_closes_the_gap_by_boussinesq():
    flat, steep = 0.004, 0.05
    e = hertz_ellipse(flat, steep, 2000, STEEL)

    def deflection(x, y):
        # In polar coordinates about (x, y) the kernel 1/r cancels.
        def pressure(r, angle):
            u, v = (x + r * np.cos(angle)) / e.half_length, (y + r * np.sin(angle)) / e.half_width
            return e.pressure * np.sqrt(max(1 - u * u - v * v, 0))

        def border(angle):
            c, s, u, v = (
                np.cos(angle) / e.half_length,
                np.sin(angle) / e.half_width,
                x / e.half_length,
                y / e.half_width,
            )
            return np.roots([c * c + s * s, 2 * (u * c + v * s), u * u + v * v - 1]).max()

        return dblquad(pressure, 0, 2 * np.pi, 0, border, epsrel=1e-6)[0] / (np.pi * STEEL)

    x, y = 0.5 * e.half_length, 0.4 * e.half_width
    assert deflection(x, y) == pytest.approx(e.approach - flat * x**2 - steep * y**2, rel=1e-5)


def test_unlike_materials_add_their_compliances():
    assert contact_modulus((200_000, 100_000), (0.0, 0.5)) == pytest.approx(1 / (1 / 200_000 + 0.75 / 100_000))


def test_film_units_agree_with_the_formula_in_si():
    modulus, radius, speed, force = 2 * STEEL * 1e6, 0.009, 3.0, 4000.0
    groups = (0.05 * speed / (modulus * radius)) ** 0.68 * (2e-8 * modulus) ** 0.49
    meters = radius * 3.63 * groups * (force / (modulus * radius**2)) ** -0.073 * (1 - np.exp(-0.68 * 4))
    film = minimum_film(
        force=force, speed=3000, radius=9, ellipticity=4, modulus=STEEL, viscosity=50, pressure_viscosity=20
    )
    assert film == pytest.approx(1000 * meters)
