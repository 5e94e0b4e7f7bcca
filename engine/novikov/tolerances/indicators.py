"""The accuracy indicators, their groups (GOST 1643's "norms"), and the sets of them that suffice for inspection."""

from dataclasses import dataclass

NORMS = {
    "kinematic": "Kinematic accuracy",
    "smoothness": "Smoothness",
    "contact": "Tooth contact",
    "backlash": "Backlash",
}
MEMBERS = ("pinion", "wheel", "pair")


@dataclass(frozen=True)
class Indicator:
    key: str
    """As in a summary or a sheet."""
    name: str
    norm: str | None
    """None for an error of the hob, which is not judged."""
    of_pair: bool = False
    signed: bool = False
    """Its limit is written with ±."""

    @property
    def symbol(self) -> str:
        return self.key.replace("beta", "β")

    @property
    def members(self) -> tuple[str, ...]:
        return MEMBERS[2:] if self.of_pair else MEMBERS[:2]


INDICATORS = {
    indicator.key: indicator
    for indicator in (
        Indicator("F_r", "Radial runout", "kinematic"),
        Indicator("F_p", "Cumulative pitch error", "kinematic"),
        Indicator("F_vw", "Base tangent variation", "kinematic"),
        Indicator("F_c", "Rolling error", "kinematic"),
        Indicator("F_i", "Total kinematic error", "kinematic"),
        Indicator("F_io", "Total kinematic error of the pair", "kinematic", of_pair=True),
        Indicator("f_pt", "Single pitch error", "smoothness", signed=True),
        Indicator("F_pxn", "Axial pitch error", "smoothness", signed=True),
        Indicator("f_i", "Tooth-to-tooth error", "smoothness"),
        Indicator("f_io", "Tooth-to-tooth error of the pair", "smoothness", of_pair=True),
        Indicator("f_zz", "Cyclic error at tooth frequency", "smoothness"),
        Indicator("f_zk", "Cyclic error", "smoothness"),
        Indicator("f_zzo", "Cyclic error of the pair at tooth frequency", "smoothness", of_pair=True),
        Indicator("f_zko", "Cyclic error of the pair", "smoothness", of_pair=True),
        Indicator("F_beta", "Helix error", "contact"),
        Indicator("f_f", "Profile error", "contact"),
        Indicator("f_a", "Center distance error", "contact", of_pair=True, signed=True),
        Indicator("f_x", "Non-parallelism of the axes", "contact", of_pair=True),
        Indicator("f_y", "Skew of the axes", "contact", of_pair=True),
        Indicator("T", "Rack shift", "backlash"),
        Indicator("T_w", "Base tangent length error", "backlash"),
        Indicator("f_rda", "Hob runout", None),
        Indicator("f_fo", "Hob profile error", None),
    )
}

# Munajed (1994), section 4.5. One alternative for each norm suffices.
INSPECTION_SETS = {
    "kinematic": (("F_c", "F_r"), ("F_vw", "F_r"), ("F_i",), ("F_p",), ("F_io",)),
    "smoothness": (("F_pxn",), ("f_i",), ("f_zz",), ("f_zk",), ("f_pt",), ("f_io",), ("f_zzo",), ("f_zko",)),
    "contact": (("F_beta",), ("f_a", "f_x", "f_y"), ("F_beta", "f_f")),
    "backlash": (("T",), ("T_w",)),
}
