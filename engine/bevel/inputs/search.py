"""The inputs of a search for the crowning, and of a sensitivity map. They do not change the analysis."""

from typing import Annotated

from engine.inputs.fields import Choice, Number, Section, Switch

GOALS = {"pressure": "The least peak pressure", "pattern": "A target unloaded pattern"}
METHODS = {
    "gradient": "Constrained gradient",
    "heuristic": "Biryukov's heuristic",
    "powell": "Powell",
    "nelder-mead": "Nelder-Mead",
    "trust-region": "Quadratic trust region",
}
MAP_INPUTS = {
    "mounting.pinion_axial": "Pinion axial error",
    "mounting.wheel_axial": "Wheel axial error",
    "mounting.axis_offset": "Axis offset",
    "mounting.shaft_angle_error": "Shaft angle error",
    "mounting.pitch_error": "Pitch error",
    "load.pinion_torque": "Pinion torque",
    "crowning.cone_distance": "Pattern center",
    "crowning.offset": "Pattern offset",
    "crowning.half_length": "Pattern half length",
    "crowning.profile": "Profile crowning",
    "gears.face_width": "Face width",
    "gears.pressure_angle": "Pressure angle",
    "gears.profile_shift": "Profile shift",
}


def _either_way(label: str, unit: str, most: float) -> Number:
    return Number(f"{label}, ±", "Either way from the design's own mounting error.", "", unit, 0, most)


def _torque(label: str) -> Number:
    return Number(label, "Of the range in which the limits must hold.", "", "N·m", 0, 1e7, automatic="the design's")


class RobustInputs(Section):
    """A box of mounting errors and torques. With any of these set, the limits hold all over it."""

    pinion_axial: Annotated[float, _either_way("Pinion axial", "mm", 10)] = 0.0
    wheel_axial: Annotated[float, _either_way("Wheel axial", "mm", 10)] = 0.0
    axis_offset: Annotated[float, _either_way("Axis offset", "mm", 10)] = 0.0
    shaft_angle_error: Annotated[float, _either_way("Shaft angle", "°", 3)] = 0.0
    pitch_error: Annotated[float, _either_way("Pitch error", "µm", 500)] = 0.0
    min_torque: Annotated[float | None, _torque("Lowest torque")] = None
    max_torque: Annotated[float | None, _torque("Highest torque")] = None


class PatternInputs(Section):
    width: Annotated[
        float, Number("Unloaded length", "The target, as a share of the face width.", "", "× b", 0.05, 1)
    ] = 0.7
    height: Annotated[
        float | None,
        Number(
            "Unloaded height",
            "The target, as a share of the working depth. Left out, the profile crowning stays as it is.",
            "",
            "× h",
            0.05,
            1,
            automatic="any",
        ),
    ] = None


class OptimizeInputs(Section):
    goal: Annotated[str, Choice("Goal", "What the crowning is chosen for.", lambda: GOALS)] = "pressure"
    method: Annotated[str, Choice("Method", "How the least pressure is searched for.", lambda: METHODS)] = "gradient"
    max_width: Annotated[
        float, Number("Longest pattern", "Under load, as a share of the face width.", "", "× b", 0.05, 1)
    ] = 0.7
    min_margin: Annotated[
        float, Number("Least edge margin", "From the loaded pattern, on both teeth.", "", "mm", 0, 100)
    ] = 0.0
    max_amplitude: Annotated[
        float | None,
        Number(
            "Largest Baxter amplitude",
            "Unloaded transmission error, peak to peak. Less runs more quietly.",
            "",
            "µrad",
            0.01,
            100_000,
            automatic="any",
        ),
    ] = None
    max_loaded_amplitude: Annotated[
        float | None,
        Number(
            "Largest loaded error",
            "Transmission error under load, peak to peak: the one that is heard. For the elastic model.",
            "",
            "µrad",
            0.01,
            100_000,
            automatic="any",
        ),
    ] = None
    min_draft: Annotated[
        float | None,
        Number(
            "Least draft",
            "Of the wheel's teeth, for drawing it from a die. Left out in format 2, it is 0, or the uncrowned "
            "tooth's if that is less. For a wheel that is cut, give −90.",
            "",
            "°",
            -90,
            45,
            automatic="any",
            format_2_automatic="drawable",
        ),
    ] = None
    centered: Annotated[
        bool, Switch("Keep it centered", "Otherwise it goes toward the heel, where the pressure is lower.")
    ] = True
    toe_shift: Annotated[
        float,
        Number(
            "Shift toward the toe",
            "For a centered or a target pattern. Shafts that bend move the contact toward the heel.",
            "L_s",
            "mm",
            -500,
            500,
        ),
    ] = 0.0
    robust: RobustInputs = RobustInputs()
    pattern: PatternInputs = PatternInputs()


def _end(label: str) -> Number:
    return Number(label, "In the unit of the input on that axis.", "", "", -1e7, 1e7, automatic="automatic")


class SensitivityInputs(Section):
    x: Annotated[str, Choice("Across", "The input on the map's x axis.", lambda: MAP_INPUTS)] = "mounting.pinion_axial"
    x_from: Annotated[float | None, _end("Across, from")] = None
    x_to: Annotated[float | None, _end("Across, to")] = None
    y: Annotated[str, Choice("Up", "The input on the map's y axis.", lambda: MAP_INPUTS)] = "mounting.axis_offset"
    y_from: Annotated[float | None, _end("Up, from")] = None
    y_to: Annotated[float | None, _end("Up, to")] = None
    points: Annotated[int, Number("Points", "Along each axis.", "", "", 5, 101, whole=True, format_2_default=21)] = 41
