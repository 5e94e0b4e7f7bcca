"""A slow second model of a bevel pair that shares no code with the engine's solvers.

It takes the flanks straight from Biryukov's equations, finds the contact by minimizing the wheel's lag
over the pinion's flank, takes curvatures by finite differences, and solves Hertz with Legendre's integrals.
"""

import numpy as np
from scipy.optimize import brentq, minimize
from scipy.special import ellipe, ellipk


class Oracle:
    def __init__(self, result):
        summary, self.design = result.summary(), result.design
        self.crowning, self.mounting = summary["crowning"], result.design.mounting
        self.z1, self.z2 = self.design.gears.teeth
        self.pitch = np.radians(summary["geometry"]["pitch_angles"])
        self.base = np.arcsin(np.cos(np.radians(self.design.gears.pressure_angle)) * np.sin(self.pitch))
        self.modulus = 210_000 / (2 * (1 - 0.3**2))
        angle = self.pitch.sum() + np.radians(self.mounting.shaft_angle_error)
        self.axis = np.array([np.sin(angle), 0, np.cos(angle)])
        self.frame = np.array([[-np.cos(angle), 0, np.sin(angle)], [0, -1, 0], self.axis]).T
        self.origin = self.mounting.pinion_axial * self.axis + [0, self.mounting.axis_offset, 0]

    def roll(self, gear, polar):
        return np.arccos(np.clip(np.cos(polar) / np.cos(self.base[gear]), -1, 1)) / np.sin(self.base[gear])

    def involute(self, gear, roll):
        base = self.base[gear]
        arc = roll * np.sin(base)
        x = np.sin(roll) * np.sin(arc) + np.cos(roll) * np.cos(arc) * np.sin(base)
        y = -np.cos(roll) * np.sin(arc) + np.sin(roll) * np.cos(arc) * np.sin(base)
        return np.arctan2(y, x)

    def azimuth(self, gear, polar):
        return self.involute(gear, self.roll(gear, polar)) - self.involute(gear, self.roll(gear, self.pitch[gear]))

    def pinion_point(self, phase, distance, polar):
        """In the wheel's frame at rest."""
        azimuth = self.azimuth(0, polar) - phase
        local = distance * np.array([np.sin(polar) * np.cos(azimuth), np.sin(polar) * np.sin(azimuth), np.cos(polar)])
        world = np.tensordot(local, self.frame.T, axes=(0, 0)) + self.origin - [0, 0, self.mounting.wheel_axial]
        return np.moveaxis(world, -1, 0)

    def lag_at(self, phase, point):
        """The lag at which the wheel's flank passes through a point."""
        crowning = self.crowning
        distance, radius = np.linalg.norm(point, axis=0), np.hypot(point[0], point[1])
        polar = np.arctan2(radius, point[2])
        center = self.roll(1, self.pitch[1] + crowning["offset"] / crowning["cone_distance"])
        relief = crowning["profile"] * (self.roll(1, polar) - center) ** 2
        relief += (
            crowning["paint"] * (distance - crowning["cone_distance"]) ** 2 / (radius * crowning["half_length"] ** 2)
        )
        return phase * self.z1 / self.z2 - (np.arctan2(point[1], point[0]) - self.azimuth(1, polar) - relief)

    def lag(self, phase, distance, polar):
        return self.lag_at(phase, self.pinion_point(phase, distance, polar))

    def touch(self, phase):
        """Least lag, and the pinion's cone distance and polar angle there, on continued flanks."""
        size = self.crowning["cone_distance"]
        arc = (self.roll(0, self.pitch[0]) + phase) * np.sin(self.base[0])
        polar = np.arccos(np.cos(arc) * np.cos(self.base[0]))
        found = minimize(
            lambda x: 1e4 * self.lag(phase, size * (1 + x[0] / 10), polar + x[1] / 200),
            [0, 0],
            method="Nelder-Mead",
            options={"xatol": 1e-6, "fatol": 1e-11, "initial_simplex": [[0, 0], [0.1, 0], [0, 0.1]]},
        )
        return found.fun / 1e4, size * (1 + found.x[0] / 10), polar + found.x[1] / 200

    def contact(self, phase):
        """Lag, both levers, and the gap's coefficients A and B."""
        lag, distance, polar = self.touch(phase)
        steps = np.array([distance * 2e-3, 5e-5])

        def point(u, v):
            return self.pinion_point(phase, distance + u * steps[0], polar + v * steps[1])

        tangents = np.array([point(1, 0) - point(-1, 0), point(0, 1) - point(0, -1)]) / 2
        normal = np.cross(*tangents) / np.linalg.norm(np.cross(*tangents))
        here = point(0, 0)
        wheel_lever = abs(np.cross(here, normal)[2])
        pinion_lever = abs(
            np.cross(here + np.array([0, 0, self.mounting.wheel_axial]) - self.origin, normal) @ self.axis
        )

        def gap(u, v):
            return (self.lag_at(phase, point(u, v)) - lag) * wheel_lever

        mixed = (gap(1, 1) + gap(-1, -1) - gap(1, -1) - gap(-1, 1)) / 4
        second = [[gap(1, 0) + gap(-1, 0) - 2 * gap(0, 0), mixed], [mixed, gap(0, 1) + gap(0, -1) - 2 * gap(0, 0)]]
        flat, steep = np.sort(np.linalg.eigvals(np.linalg.solve(tangents @ tangents.T, second)).real) / 2
        return lag, pinion_lever, wheel_lever, flat, steep

    def loaded(self, phase, neighbors=(-1, 1)):
        """Force and pressure of one pair, and the wind-up, on continued flanks."""
        step = self.mounting.pitch_error * 1e-3 / self.wheel_radius
        springs = []
        for number in (0, *neighbors):
            lag, pinion_lever, wheel_lever, flat, steep = self.contact(phase - number * 2 * np.pi / self.z1)
            springs.append(
                (lag - number * step, pinion_lever, wheel_lever, legendre_hertz(flat, steep, 1.0, self.modulus))
            )

        def force(windup, spring):
            return (max(windup - spring[0], 0) * spring[2] / spring[3][2]) ** 1.5

        torque = 1000 * self.design.load.pinion_torque
        windup = brentq(lambda w: sum(force(w, s) * s[1] for s in springs) - torque, -0.1, 0.1, xtol=1e-15)
        own = force(windup, springs[0])
        return own, springs[0][3][3] * own ** (1 / 3), windup

    @property
    def wheel_radius(self):
        gears = self.design.gears
        return gears.outer_module * self.z2 / 2 - gears.face_width / 2 * np.sin(self.pitch[1])


def legendre_hertz(flat, steep, force, modulus):
    """a, b, approach and pressure, in the textbook form with K(e) and E(e)."""

    def mismatch(m):
        return (ellipe(m) / (1 - m) - ellipk(m)) / (ellipk(m) - ellipe(m)) - steep / flat

    m = brentq(mismatch, 1e-6, 1 - 1e-12, xtol=1e-16, rtol=1e-15)
    a = (3 * force * (ellipk(m) - ellipe(m)) / (2 * np.pi * modulus * m * flat)) ** (1 / 3)
    b = a * np.sqrt(1 - m)
    pressure = 3 * force / (2 * np.pi * a * b)
    return a, b, pressure * b * ellipk(m) / modulus, pressure
