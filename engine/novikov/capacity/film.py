"""Pressure in a rigid oil film of constant viscosity between the involute parts. It does not enter the capacity.

    dp/dψ = 3ηω (C cos ψ/f³ − cos²ψ/f²),   f = 1 − cos ψ + Δ

Δ is the relative half gap, and C makes p = 0 both at the least gap and at the inlet.
"""

import math
from dataclasses import dataclass

import numpy as np
import scipy

from engine.arrays import Array
from engine.inputs.errors import refusal
from engine.novikov.capacity.design import FilmInputs


@dataclass(frozen=True)
class OilFilm:
    """Pressures are in MPa. Arrays have the shape (n,)."""

    angles: Array
    """ψ, in radians: from the least gap to the inlet."""
    closed_form: Array
    """Eq. 54, which treats tan ψ as a constant while integrating."""
    integrated: Array
    """The same differential equation, integrated numerically."""


def inlet_angle(relative_gap: float, inputs: FilmInputs) -> float:
    """ψ at the inlet, in radians. Raises DesignError if it is 90° or more."""
    k = inputs.inlet_ratio
    if relative_gap * (1 - k) >= k:
        least = relative_gap / (1 + relative_gap)
        text = f"The film would span a quarter turn or more. With this rack the gap ratio must be over {least:.3g}."
        raise refusal(text, "film.inlet_ratio", value=k)
    return math.acos(1 - relative_gap * (1 - k) / k)


def oil_film(relative_gap: float, inputs: FilmInputs) -> OilFilm:
    """For the half gap Δ, with the symbols of eqs 54 and 55."""
    gap, k, drive = relative_gap, inputs.inlet_ratio, 3e-9 * inputs.viscosity * inputs.speed
    psi = np.linspace(0.0, inlet_angle(gap, inputs), 401)
    f = 2 * np.sin(psi / 2) ** 2 + gap
    a = (1 + gap + gap * math.log(k) / (1 - k)) * gap / (1 + k)
    bracket = (1 + gap) * (1 / f - 1 / gap) + np.log(f / gap) - a * (1 / f**2 - 1 / gap**2)
    closed_form = np.concatenate([[0.0], bracket[1:] / np.tan(psi[1:])])
    flow, shear = scipy.integrate.cumulative_simpson([np.cos(psi) / f**3, (np.cos(psi) / f) ** 2], x=psi, initial=0)
    return OilFilm(psi, drive * closed_form, drive * (shear[-1] / flow[-1] * flow - shear))
