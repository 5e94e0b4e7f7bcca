"""The surfaces as one sheet, with a row for each pair of tooth numbers."""

import numpy as np

from engine.arrays import Array, Real
from engine.inputs.errors import DesignError
from engine.novikov.capacity.contact import FLAGS
from engine.novikov.capacity.design import GEARINGS, NovikovDesign
from engine.novikov.capacity.surface_notes import fit_note, formula_factors, overstatement
from engine.novikov.capacity.surfaces import SERIES, CapacitySurfaces, capacity_surfaces
from engine.results.sheets import Sheet


def checked_surfaces_sheet(design: NovikovDesign) -> Sheet:
    """In the design's contact model. A formula is set beside the computed t_H, which takes some seconds."""
    surfaces = capacity_surfaces(design)
    try:
        return surfaces_sheet(surfaces, None if surfaces.fit else capacity_surfaces(design, "elastic"))
    except DesignError:
        return surfaces_sheet(surfaces)


def _notes(surfaces: CapacitySurfaces, computed: CapacitySurfaces | None) -> list[str]:
    if fit := (computed or surfaces).fit:
        return [text for text in (computed and overstatement(surfaces, computed), fit_note(fit)) if text]
    return ["This t_H is from a formula that was not checked against the computed one, and may overstate it."]


def surfaces_sheet(surfaces: CapacitySurfaces, computed: CapacitySurfaces | None = None) -> Sheet:
    """A masked value is an empty cell, with its reason. Notes stand in a column, since a CSV file has no other room."""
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
    if computed:
        numbers["Novikov t_H computed, MPa"] = np.asarray(computed.novikov.contact)
        numbers["Formula over computed t_H"] = formula_factors(surfaces, computed)
    columns = dict[str, Real](
        zip(("z1", "z2"), np.meshgrid(surfaces.teeth, surfaces.teeth, indexing="ij"), strict=True)
    )
    columns |= {name: np.where(np.isnan(grid), np.array(None), grid) for name, grid in numbers.items()}
    columns["Series"] = np.array([*SERIES, ""])[np.nan_to_num(surfaces.series, nan=len(SERIES)).astype(int)]
    flags = {FLAGS[key]: where for key, where in surfaces.flags.items()}
    for name, masks in (("Flags", flags), ("Masked because", surfaces.novikov_gaps | surfaces.involute_gaps)):
        texts = (np.where(where, f"{text}; ", "").astype(object) for text, where in masks.items())
        columns[name] = np.strings.rstrip(np.asarray(sum(texts, np.array("", dtype=object)), dtype=str), "; ")
    notes = _notes(surfaces, computed)
    columns["Notes on the whole sheet"] = np.array(notes + [""] * (surfaces.teeth.size**2 - len(notes)), dtype=object)
    rows = list(zip(*(grid.ravel().tolist() for grid in columns.values()), strict=True))
    return Sheet(f"Surfaces, {surfaces.model}", list(columns), rows)
