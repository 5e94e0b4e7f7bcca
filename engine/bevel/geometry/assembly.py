"""The pair on its shafts.

The world's z is the wheel's axis, and the pitch cones touch in the half plane y = 0, x > 0. The phase
is the pinion's turn from the position in which the uncrowned flanks touch on the pitch cones. The pinion
drives by turning backward about its axis, and the wheel follows forward.
"""

from dataclasses import dataclass, fields, replace

import numpy as np

from engine.arrays import Array, Real, vector
from engine.bevel.geometry.flanks import BevelFlank, Crowning
from engine.bevel.geometry.teeth import Geometry
from engine.bevel.inputs.design import BevelDesign, Deflection, Mounting
from engine.contact.surfaces import Member, Shaft


@dataclass(frozen=True)
class Cases:
    """A batch of crownings, mounting errors and torques on one blank. Each is (cases, 1), in a design file's units."""

    cone_distance: Array
    offset: Array
    half_length: Array
    profile: Array
    paint: Array
    pinion_axial: Array
    wheel_axial: Array
    axis_offset: Array
    shaft_angle_error: Array
    pitch_error: Array
    pinion_torque: Array

    @classmethod
    def of(cls, design: BevelDesign, geometry: Geometry) -> "Cases":
        """The design itself, as one case."""
        values = vars(geometry.crowning) | dict(design.mounting) | {"pinion_torque": design.load.pinion_torque}
        return cls(**{name: np.array([[value]], dtype=float) for name, value in values.items()})

    def vary(self, **changes: Real) -> "Cases":
        """As many cases as the changed values, which are numbers or lists of one length."""
        changed = replace(self, **{name: np.reshape(value, (-1, 1)).astype(float) for name, value in changes.items()})
        return Cases(*np.broadcast_arrays(*(getattr(changed, item.name) for item in fields(self))))

    def __len__(self) -> int:
        return len(self.profile)

    def __getitem__(self, rows: Real) -> "Cases":
        return Cases(*(getattr(self, item.name)[rows] for item in fields(self)))

    @property
    def crowning(self) -> Crowning:
        return Crowning(self.cone_distance, self.offset, self.half_length, self.profile, self.paint)


def deflections(design: BevelDesign) -> dict[str, float]:
    """Those that act, by name. Without a design torque there is nothing to scale them by."""
    return {name: value for name, value in design.deflection if value and design.load.pinion_torque}


def under_load(cases: Cases, design: BevelDesign) -> Cases:
    """The cases with what shafts and bearings give at each one's torque added to its mounting errors."""
    errors = {
        name: getattr(cases, name) + value * (cases.pinion_torque / design.load.pinion_torque)
        for name, value in deflections(design).items()
    }
    return replace(cases, **errors) if errors else cases


def loaded_mounting(design: BevelDesign, share: float = 1.0) -> Mounting:
    """The mounting errors at this share of the design's torque."""
    errors = {name: getattr(design.mounting, name) + share * value for name, value in deflections(design).items()}
    return design.mounting.model_copy(update=errors)


def at_torque(design: BevelDesign, torque: float) -> BevelDesign:
    """The design under another torque in N·m, on the same shafts."""
    scaled = {name: value * torque / design.load.pinion_torque for name, value in deflections(design).items()}
    load = design.load.model_copy(update={"pinion_torque": torque})
    return design.model_copy(update={"load": load, "deflection": design.deflection.model_copy(update=scaled)})


def without_deflection(design: BevelDesign) -> BevelDesign:
    return design.model_copy(update={"deflection": Deflection()})


def mount(
    shaft_angle: Real, pinion_axial: Real = 0.0, wheel_axial: Real = 0.0, axis_offset: Real = 0.0
) -> tuple[Shaft, Shaft]:
    """The pinion's shaft and the wheel's. The errors broadcast to the shape of `shaft_angle`."""
    sin, cos = np.sin(shaft_angle), np.cos(shaft_angle)
    zero = 0.0 * sin
    one = zero + 1.0
    pinion = Shaft(
        origin=vector(pinion_axial * sin, axis_offset, pinion_axial * cos),
        x=vector(-cos, zero, sin),
        y=vector(zero, -one, zero),
        axis=vector(sin, zero, cos),
    )
    wheel = Shaft(
        origin=vector(zero, zero, wheel_axial),
        x=vector(one, zero, zero),
        y=vector(zero, one, zero),
        axis=vector(zero, zero, one),
    )
    return pinion, wheel


def mount_with(errors: Mounting | Cases, geometry: Geometry, dimensions: int = 0) -> tuple[Shaft, Shaft]:
    """The shafts with these errors. After x, y and z, their vectors have at least `dimensions` axes."""
    shaft_angle = np.array(geometry.blank.shaft_angle + np.radians(errors.shaft_angle_error), ndmin=dimensions)
    return mount(shaft_angle, errors.pinion_axial, errors.wheel_axial, errors.axis_offset)


def assemble(geometry: Geometry, cases: Cases) -> tuple[Member, Member]:
    """Pinion and wheel, with each case's crowning and mounting errors."""
    pinion, wheel = mount_with(cases, geometry)
    return Member(geometry.pinion.flank, pinion), Member(BevelFlank(geometry.wheel.involute, cases.crowning), wheel)
