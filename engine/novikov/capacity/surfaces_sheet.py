"""The surfaces as one sheet, with a row for each pair of tooth numbers."""

import numpy as np

from engine.arrays import Array, Real
from engine.novikov.capacity.contact import FLAGS
from engine.novikov.capacity.design import GEARINGS
from engine.novikov.capacity.surfaces import SERIES, CapacitySurfaces
from engine.results.sheets import Sheet


def surfaces_sheet(surfaces: CapacitySurfaces) -> Sheet:
    """A masked value is an empty cell, and the last column gives the reason."""
    numbers = dict[str, Array]()
    for key, name in GEARINGS.items():
        capacity = getattr(surfaces, key)
        numbers |= {
            f"{name} t_H, MPa": capacity.contact,
            f"{name} t_F, MPa": capacity.bending,
            f"{name} t, MPa": capacity.limiting,
            f"{name} Y_FS1": capacity.form_factors[0],
        }
    numbers |= {"Involute x1": surfaces.shifts[0], "Involute x2": surfaces.shifts[1]}
    numbers |= {f"Ratio, {quantity}": surfaces.ratio(quantity) for quantity in ("contact", "bending", "limiting")}
    columns = dict[str, Real](
        zip(("z1", "z2"), np.meshgrid(surfaces.teeth, surfaces.teeth, indexing="ij"), strict=True)
    )
    columns |= {name: np.where(np.isnan(grid), np.array(None), grid) for name, grid in numbers.items()}
    columns["Series"] = np.array([*SERIES, ""])[np.nan_to_num(surfaces.series, nan=len(SERIES)).astype(int)]
    flags = {FLAGS[key]: where for key, where in surfaces.flags.items()}
    for name, masks in (("Flags", flags), ("Masked because", surfaces.novikov_gaps | surfaces.involute_gaps)):
        texts = (np.where(where, f"{text}; ", "").astype(object) for text, where in masks.items())
        columns[name] = np.strings.rstrip(np.asarray(sum(texts, np.array("", dtype=object)), dtype=str), "; ")
    rows = list(zip(*(grid.ravel().tolist() for grid in columns.values()), strict=True))
    return Sheet(f"Surfaces, {surfaces.model}", list(columns), rows)
