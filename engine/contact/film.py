"""The minimum oil film in an elliptical contact, from the speed, material and load numbers.

h_min / R = 3.63 U^0.68 G^0.49 W^−0.073 (1 − exp(−0.68 a/b))
"""

import numpy as np

from engine.arrays import Array, Real


def minimum_film(
    *,
    force: Real,
    speed: Real,
    radius: Real,
    ellipticity: Real,
    modulus: float,
    viscosity: float,
    pressure_viscosity: float,
) -> Array:
    """Least film thickness in mm by Hamrock and Dowson (1977): isothermal, smooth and fully flooded.

    `speed` is the mean of the two surface speeds across the ellipse in mm/s, `radius` the relative
    radius of curvature in that direction, `ellipticity` a/b and `modulus` E*. The viscosity is in
    mPa·s and its pressure coefficient in 1/GPa.
    """
    reduced_modulus = 2 * modulus
    speed_number = viscosity * 1e-9 * speed / (reduced_modulus * radius)
    material_number = pressure_viscosity * 1e-3 * reduced_modulus
    load_number = force / (reduced_modulus * radius**2)
    side_leakage = 1 - np.exp(-0.68 * ellipticity)
    number = 3.63 * speed_number**0.68 * material_number**0.49 * load_number**-0.073 * side_leakage
    film: Array = number * radius
    return film
