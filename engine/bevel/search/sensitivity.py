"""Peak pressure and edge contact over two inputs, and how far each may go before an edge is met."""

from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from engine.arrays import Array, Mask
from engine.bevel.analysis import hertz_if_possible, in_model
from engine.bevel.geometry.pair import BevelPair, describe_pair, require_point_contact
from engine.bevel.inputs.design import BevelDesign
from engine.bevel.inputs.search import MAP_INPUTS
from engine.bevel.search.elastic_check import UNBENT
from engine.bevel.search.map_points import is_clear_in_full, pressure_and_margin
from engine.bevel.search.model import ContactModel
from engine.bevel.verdict import JAMMING
from engine.inputs.errors import DesignError, refusal
from engine.inputs.fields import Number, slots
from engine.progress import Progress, silent
from engine.results.findings import Finding

# The points of each pass of a scan for the first edge contact. An elastic case costs more, and its blank far more.
_HERTZ_SCAN, _ELASTIC_SCAN, _BLANK_SCAN = (8, 8, 8, 8), (6, 4, 3, 3), (3, 2, 2, 2, 2)
# In modules. Elastic scores come from few phases, so a tolerance is quoted with this margin left.
_ELASTIC_SPARE = 0.004
_RETREAT = np.array([1.0, 0.95, 0.85, 0.7, 0.5, 0.25])
_CORNERS = np.array([[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]])


@dataclass(frozen=True)
class MapAxis:
    key: str
    label: str
    unit: str
    own: float
    """The design's value."""
    values: Array
    clear: tuple[float, float] | None
    """With this input alone changed, there is no edge contact between these values. None if the design has some."""
    open_ended: tuple[bool, bool]
    """For each end of `clear`: whether it is only the end of the scanned range."""

    def clear_text(self) -> str:
        assert self.clear
        (low, high), (below, above) = self.clear, self.open_ended
        return f"{self.label}: from {'under ' * below}{low:z.4g} to {'over ' * above}{high:z.4g} {self.unit}".rstrip()


@dataclass(frozen=True)
class SensitivityMap:
    """Grids are (y, x), in MPa and mm. They are NaN where the pair cannot exist or is beyond the model."""

    x: MapAxis
    y: MapAxis
    pressure: Array
    least_margin: Array
    together: tuple[float, float] | None
    """For two mounting errors: ± these at once leave no edge contact."""
    model: str = "hertz"
    """The design's. Two inputs of the blank get Hertz's, since each point would take finite elements of its own."""
    caveat: str = ""
    """Why the tolerances do not make a sound pair, though they keep it off the edges."""

    @property
    def verdict(self) -> Finding:
        if self.x.clear is None:
            return Finding("danger", "The design has edge contact as it stands, so it has no tolerance to read off.")
        text = f"No edge contact, one input at a time. {self.x.clear_text()}. {self.y.clear_text()}."
        if self.together:
            x, y = self.together
            text += f" Both at once: ±{x:.3g} {self.x.unit} with ±{y:.3g} {self.y.unit}."
        if self.model == "hertz":
            text += " That is for rigid teeth: teeth that bend reach an edge sooner."
        return Finding("caution" if self.caveat or self.model == "hertz" else "good", f"{text} {self.caveat}".rstrip())


def sensitivity_map(design: BevelDesign, progress: Progress = silent) -> SensitivityMap:
    """The map that `design.sensitivity` describes. Raises DesignError."""
    BevelDesign.require(design)
    require_point_contact(design)
    inputs = design.sensitivity
    if inputs.x.startswith("gears.") and inputs.y.startswith("gears."):
        design = in_model(design, "hertz")
    pair = describe_pair(design)
    if inputs.x == inputs.y:
        raise refusal("The two axes need different inputs.", "sensitivity.y", "sensitivity.x")
    # For its refusals, which would otherwise only leave the map empty.
    ContactModel.of(pair)
    progress(0.0, "Finding the edges")
    x, y = _axis(pair, "x"), _axis(pair, "y")
    points = np.stack(np.meshgrid(x.values, y.values), axis=-1)
    pressure, margin = pressure_and_margin(pair, (x.key, y.key), points.reshape(-1, 2), progress)
    return SensitivityMap(
        x,
        y,
        pressure.reshape(points.shape[:2]),
        margin.reshape(points.shape[:2]),
        _together(pair, x, y),
        design.load.model,
        _caveat(pair, x, y),
    )


def _caveat(pair: BevelPair, *axes: MapAxis) -> str:
    design = pair.design
    if design.load.model == "elastic" and not design.elastic.structure:
        return f"That is without tooth bending. {UNBENT}"
    if fault := _fault(pair):
        return fault
    for axis in axes:
        section, _, name = axis.key.partition(".")
        for end in axis.clear if axis.clear and section == "gears" else ():
            changed = design.model_copy(update={"gears": design.gears.model_copy(update={name: end})})
            with suppress(DesignError):
                if fault := _fault(describe_pair(changed)):
                    return f"But with a {axis.label.lower()} of {f'{end:z.4g} {axis.unit}'.rstrip()}: {fault}"
        for end in axis.clear if axis.clear and section == "mounting" else ():
            mounted = hertz_if_possible(
                design.model_copy(update={"mounting": design.mounting.model_copy(update={name: end})})
            )
            if mounted and (lacking := -(mounted.backlash or 0.0)) > JAMMING:
                return f"But at {end:z.4g} {axis.unit} the teeth need {lacking:.3f} mm more backlash."
    peak = pressure_and_margin(pair, (axes[0].key,), np.array([[axes[0].own]]), settle=False)[0][0]
    if peak > pair.allowable_pressure:
        return f"But as designed the peak, {peak:.0f} MPa, is above the allowable {pair.allowable_pressure:.0f} MPa."
    return ""


def _fault(pair: BevelPair) -> str:
    return next((finding.text for finding in pair.findings if finding.level == "danger"), "")


def _axis(pair: BevelPair, name: str) -> MapAxis:
    inputs = pair.design.sensitivity
    key, given = getattr(inputs, name), [getattr(inputs, f"{name}_{end}") for end in ("from", "to")]
    described = slots(BevelDesign)[key].input
    assert isinstance(described, Number)
    for end, value in zip(("from", "to"), given, strict=True):
        if value is not None and not described.low <= value <= described.high:
            raise refusal(str(described.refuse()), f"sensitivity.{name}_{end}", value=value)
    section, _, field = key.partition(".")
    typed = getattr(getattr(pair.design, section), field)
    own = float(pair.automatic_values()[key] if typed is None else typed)
    usual = np.clip(_usual_range(pair, key, own), described.low, described.high)
    ends, clear, open_ended = usual, None, (False, False)
    if _clear(pair, (key,), np.array([[own]]))[0]:
        shares = np.array([_clear_share(pair, (key,), np.array([own]), np.array([[end - own]])) for end in usual])
        low, high = own + shares * (usual - own)
        clear, open_ended = (_toward(low, own), _toward(high, own)), (bool(shares[0] == 1), bool(shares[1] == 1))
        if key.startswith("mounting."):
            half = np.clip(1.5 * shares.max(), 0.1, 1.0)
            ends = own + half * (usual - own)
    first, last = (end if value is None else value for end, value in zip(ends, given, strict=True))
    if first >= last:
        text = f"The range must rise, and it goes from {first:g} to {last:g}."
        raise refusal(text, f"sensitivity.{name}_from", f"sensitivity.{name}_to")
    return MapAxis(
        key, MAP_INPUTS[key], described.unit, own, np.linspace(first, last, inputs.points), clear, open_ended
    )


def _usual_range(pair: BevelPair, key: str, own: float) -> Array:
    blank = pair.geometry.blank
    module = blank.outer_module
    either_way = {
        "mounting.pinion_axial": module / 5,
        "mounting.wheel_axial": module / 5,
        "mounting.axis_offset": module / 10,
        "mounting.shaft_angle_error": np.degrees(module / 4 / blank.outer_cone_distance),
        "mounting.pitch_error": 8 * module,
        "crowning.cone_distance": blank.face_width / 3,
        "crowning.offset": module / 3,
        "gears.face_width": own / 3,
        "gears.pressure_angle": 5.0,
        "gears.profile_shift": 0.4,
    }
    if key in either_way:
        return np.array([own - either_way[key], own + either_way[key]])
    return np.array([own / 4, (3 if key == "crowning.profile" else 2) * own or 1.0])


def _together(pair: BevelPair, x: MapAxis, y: MapAxis) -> tuple[float, float] | None:
    """The largest box about the design with the proportions of the two single tolerances."""
    if not (x.clear and y.clear and x.key.startswith("mounting.") and y.key.startswith("mounting.")):
        return None
    own = np.array([x.own, y.own])
    alone = np.abs(np.array([x.clear, y.clear]) - own[:, None]).min(1)
    width, height = alone * _clear_share(pair, (x.key, y.key), own, _CORNERS * alone)
    return _toward(width, 0.0), _toward(height, 0.0)


def _clear_share(pair: BevelPair, keys: tuple[str, ...], own: Array, steps: Array) -> float:
    """The share of these steps (n, keys) from `own` at which the first edge contact occurs."""
    low, span = 0.0, 1.0
    scan: tuple[int, ...] = _HERTZ_SCAN
    spare = 0.0
    if pair.design.load.model == "elastic":
        scan = _BLANK_SCAN if keys[0].startswith("gears.") else _ELASTIC_SCAN
        spare = _ELASTIC_SPARE * pair.geometry.blank.outer_module
    for number, count in enumerate(scan):
        span /= count
        # After the first pass, the end of the stretch is known to have edge contact.
        shares = low + span * np.arange(1, count + (not number))
        clear = _clear(pair, keys, (own + shares[:, None, None] * steps).reshape(-1, len(keys)), spare)
        passed = np.append(clear.reshape(len(shares), -1).all(1), False)
        if passed[:count].all():
            low = 1.0
            break
        low += span * int(passed.argmin())
    # A tolerance is a claim, so the analysis itself must bear it out.
    for share in low * _RETREAT if pair.design.load.model == "elastic" else [low]:
        if pair.design.load.model == "hertz" or all(is_clear_in_full(pair, keys, own + share * step) for step in steps):
            return float(share)
    return 0.0


def _toward(value: float, own: float) -> float:
    """Rounded toward `own`, to three digits of their distance."""
    if abs(value - own) < 1e-12:
        return own
    digit = 10.0 ** (np.floor(np.log10(max(abs(value - own), abs(value) / 10))) - 2)
    cut = np.floor(value / digit + 1e-9) if value > own else np.ceil(value / digit - 1e-9)
    return float(np.clip(cut * digit, min(value, own), max(value, own)))


def _clear(pair: BevelPair, keys: tuple[str, ...], points: Array, spare: float = 0.0) -> Mask:
    return pressure_and_margin(pair, keys, points, settle=not spare)[1] >= spare
