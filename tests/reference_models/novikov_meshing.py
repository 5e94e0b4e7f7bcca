"""Novikov meshing with errors, one contact at a time by SciPy. It shares no formula's code with the engine."""

import math

import numpy as np
from scipy.optimize import fsolve
from scipy.spatial.transform import Rotation


def plain_contact(pair, errors, s, k, phi1):
    """θ1, θ2, Δφ2 and z, with the rack rolled, the gears mounted and the equations solved step by step."""
    arcs, (r1, r2), b, beta, m = pair.arcs, pair.radii, pair.face_width, pair.helix, pair.rack.module
    alpha = arcs.contact_angle
    h_k = arcs.center_height + arcs.head_radius * math.sin(alpha)
    u_k = math.pi * m / 4 + arcs.center_offset - arcs.head_radius * math.cos(alpha)

    def flank(theta, w, rho, grown, lift, helix, radius, runout):
        u = s * (-u_k + grown * math.cos(theta) - rho * math.cos(alpha))
        y = s * (h_k + grown * math.sin(theta) - rho * math.sin(alpha)) + lift
        x = u * math.cos(helix) + w * math.sin(helix) - k * math.pi * m / math.cos(beta)
        normal = [math.cos(theta) * math.cos(helix), math.sin(theta), -math.cos(theta) * math.sin(helix)]
        cut = y * normal[0] / normal[1]
        roll = Rotation.from_euler("z", (cut - x) / radius)
        point = roll.apply([cut, y + radius, -u * math.sin(helix) + w * math.cos(helix)])
        return np.array([point + np.array([runout.real / 2, runout.imag / 2, 0]), roll.apply(normal)])

    def mounted(unknowns):
        theta1, w1, theta2, w2, phi2 = unknowns
        rho1, rho2 = (arcs.head_radius, arcs.foot_radius)[::s]
        helix = math.atan(math.tan(beta) + errors.helix / b)
        one = flank(
            theta1, w1, rho1, rho1 + errors.profile * (s > 0), errors.pinion_shift, helix, r1, errors.pinion_runout
        )
        two = flank(theta2, w2, rho2, rho2, -errors.wheel_shift, beta, -r2, errors.wheel_runout)
        one = Rotation.from_euler("z", -phi1).apply(one) - [[0, r1, 0], [0, 0, 0]]
        two = Rotation.from_euler("z", phi2).apply(two) + np.array([[0, r2 + errors.center_distance, 0], [0, 0, 0]])
        return one, Rotation.from_euler("xy", [errors.non_parallelism / b, errors.skew / b]).apply(two)

    def residual(unknowns):
        one, two = mounted(unknowns)
        return [*(one - two)[0], *(one - two)[1, 1:]]

    w = (s * (h_k / math.tan(alpha) + u_k) * math.cos(beta) - r1 * phi1 + k * math.pi * m / math.cos(beta)) / math.sin(
        beta
    )
    solution = fsolve(residual, [alpha, w, alpha, w, phi1 * r1 / r2], xtol=1e-11, full_output=True)[0]
    assert np.abs(residual(solution)).max() < 1e-8
    return solution[0], solution[2], solution[4] - phi1 * r1 / r2, mounted(solution)[0][0, 2]
