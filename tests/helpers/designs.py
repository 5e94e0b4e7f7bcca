"""Designs for the tests."""

from functools import partial

import numpy as np
import pytest

import engine
from tests.reference_models import iso6336

EXAMPLE = engine.example_designs()["bevel-15-30"]
# The same with the rounded values that the thesis prints.
REFERENCE = engine.change_design(
    EXAMPLE,
    {
        "gears.mean_addenda": [5.81, 2.4],
        "crowning.cone_distance": 71.353,
        "crowning.offset": -0.847,
        "crowning.half_length": 6.25,
    },
)


def changed(design, **sections):
    """A design with changes such as `crowning={"profile": 0}`."""
    changes = {f"{section}.{key}": value for section, table in sections.items() for key, value in table.items()}
    return engine.change_design(design, changes)


example, reference = partial(changed, EXAMPLE), partial(changed, REFERENCE)


def pair(teeth, module, face_width, torque, gears=None, **sections):
    gears = {"teeth": teeth, "outer_module": module, "face_width": face_width} | (gears or {})
    load = {"pinion_torque": torque} | sections.pop("load", {})
    return engine.make_design({"format": 1, "kind": "bevel", "gears": gears, "load": load} | sections)


def random_pair(seed, errors=True):
    """A pair that someone might really draw, at any shaft angle, under an ordinary load."""
    rng = np.random.default_rng(seed)
    shaft_angle = 10.0 + 160.0 * (seed % 17) / 16
    z1 = int(rng.integers(13, 36))
    largest_ratio = min(4.0, -1 / np.cos(np.radians(shaft_angle))) if shaft_angle > 90 else 4.0
    z2 = int(z1 * rng.uniform(1, largest_ratio))
    module = float(np.exp(rng.uniform(np.log(0.8), np.log(12))))
    pitch_angle = np.arctan2(np.sin(np.radians(shaft_angle)), z2 / z1 + np.cos(np.radians(shaft_angle)))
    face = min(rng.uniform(0.2, 0.3) * module * z1 / 2 / np.sin(pitch_angle), 8 * module)
    gears = {
        "shaft_angle": shaft_angle,
        "pressure_angle": float(rng.choice([20, 22.5, 25])),
        "profile_shift": rng.uniform(0.1, 0.4) * (1 - z1 / z2),
        "backlash": 0.03 * module,
    }
    crowning = {
        "half_length": face * rng.uniform(0.2, 0.35),
        "profile": rng.uniform(0.005, 0.05),
        "paint": 0.002 * module,
    }
    mounting = {key: rng.uniform(-1, 1) * 0.004 * module for key in ("pinion_axial", "wheel_axial", "axis_offset")}
    mounting |= {"shaft_angle_error": rng.uniform(-0.02, 0.02), "pitch_error": rng.uniform(-1, 1) * module}
    torque = rng.uniform(5, 30) * module * face * module * z1 / 2000
    return pair([z1, z2], module, face, torque, gears, crowning=crowning, mounting=mounting if errors else {})


def novikov_pair(teeth=(10, 36), helix_angle=20, **sections):
    return engine.make_design(
        {"format": 1, "kind": "novikov", "gears": {"teeth": teeth, "helix_angle": helix_angle}} | sections
    )


def accuracy_design(**sections):
    """The reference pair of the tolerances, without errors."""
    base = {
        "format": 1,
        "kind": "tolerances",
        "gears": {"teeth": [17, 75], "normal_module": 10, "helix_angle": 11.119, "face_width": 140},
        "load": {"normal_force": 30_000},
        "accuracy": {"grade": 7},
    }
    return engine.make_design(base | {key: base.get(key, {}) | table for key, table in sections.items()})


def accuracy_summary(**sections):
    return engine.analyze(accuracy_design(**sections)).summary()


arched = partial(changed, engine.example_designs()["arched-20-60"])
coupling = partial(changed, engine.example_designs()["coupling-46"])


def thorough(*cases):
    """Parameters that only `pytest -m thorough` runs."""
    return [pytest.param(case, marks=pytest.mark.thorough) for case in cases]


def elastic(design=EXAMPLE, **sections):
    """In the elastic model, with a coarse tooth mesh unless another is named."""
    return changed(changed(design, load={"model": "elastic"}, elastic={"mesh": "coarse"}), **sections)


def near_spur(teeth, fillet):
    """Ours over ISO 6336's: single-pair stiffness, and both root stresses. Uncrowned, at 10° and 300 N/mm."""
    steel = {gear: {"elastic_modulus": 206_000} for gear in ("pinion", "wheel")}
    design = pair(teeth, 5, 50, 1, {"shaft_angle": 10, "fillet_factor": fillet}, material=steel)
    sizes = engine.bevel.describe_pair(design).drawing()
    module, virtual = sizes["mean_module"], sizes["virtual_teeth"]
    load = {"pinion_torque": 300 * 50 * module * teeth[0] / 2000}
    result = engine.analyze(elastic(design, load=load, crowning={"profile": 0, "paint": 0}, elastic={"mesh": "normal"}))
    stresses = [300 / module * iso6336.root_factor(*order, fillet) for order in (virtual, virtual[::-1])]
    return [
        result.stiffness.single_pair / 50 / iso6336.single_stiffness(*virtual),
        *np.divide(result.max_root_stress, stresses),
    ]


def varied_contact(seed):
    """A random pair in the elastic model: ordinary, lightly loaded, misaligned, hardly crowned or with a
    short patch."""
    design, rng = random_pair(seed), np.random.default_rng([seed, 1])
    module, face = design.gears.outer_module, design.gears.face_width
    changes = [
        {},
        {"load": {"pinion_torque": design.load.pinion_torque * 10 ** rng.uniform(-3, -1)}},
        {"mounting": {key: rng.uniform(-1, 1) * 0.04 * module for key in ("pinion_axial", "axis_offset")}},
        {"crowning": {"profile": rng.uniform(0, 0.004), "half_length": face * rng.uniform(0.4, 1.5)}},
        {"crowning": {"half_length": face * rng.uniform(0.04, 0.12), "paint": 0.001 * module}},
    ]
    return elastic(design, **changes[seed % len(changes)])
