"""Flankwise for scripts and notebooks: the engine's public names, and the dashboard's files and figures.

design = flankwise.load_design("pair.toml")
flankwise.figures(flankwise.analyze(design))["pressure-curve"].show()
flankwise.export(design, "wheel.step", part="wheel")
"""

import os
import warnings
from pathlib import Path
from typing import TYPE_CHECKING

from engine import (
    DesignError,
    __version__,
    analyze,
    bevel,
    change_design,
    coupling,
    dump_design,
    example_designs,
    inspect,
    load_design,
    make_design,
    novikov,
    optimize,
    upgrade_changes,
    upgrade_design,
)
from engine.inputs.fields import Design

if TYPE_CHECKING:
    from plotly.graph_objects import Figure

__all__ = [
    "DesignError",
    "__version__",
    "analyze",
    "bevel",
    "change_design",
    "coupling",
    "dump_design",
    "example_designs",
    "export",
    "figures",
    "inspect",
    "load_design",
    "make_design",
    "novikov",
    "optimize",
    "upgrade_changes",
    "upgrade_design",
]


def export(design: Design, path: str | os.PathLike[str], part: str | None = None) -> Path:
    """Writes a solid, tables or a report by the suffix of `path`, as `flankwise export` does. Raises DesignError.

    What the command prints as warnings comes as UserWarning.
    """
    from dashapp.export import make_file
    from dashapp.files.drafts import write_file

    target = Path(path)
    file = make_file(design, target.suffix, part)
    write_file(target, file.content)
    for text in file.warnings:
        warnings.warn(text, stacklevel=2)
    return target


def figures(result: object, theme: str = "light") -> dict[str, "Figure"]:
    """The pages' Plotly figures of a result, by name. `theme` is "light" or "dark"."""
    from plotly.graph_objects import Figure

    from dashapp.figures.theme import theme_named
    from dashapp.kinds import WORKSPACES

    if theme not in ("light", "dark"):
        raise ValueError(f'The theme must be "light" or "dark", not {theme!r}.')
    makers = {shown: make for workspace in WORKSPACES.values() for shown, make in workspace.figures.items()}
    for shown, make in makers.items():
        if isinstance(result, shown):
            return {name: Figure(drawn) for name, drawn in make(result, theme_named(theme)).items()}
    known = ", ".join(shown.__name__ for shown in makers)
    raise TypeError(f"A {type(result).__name__} has no figures. Pass what `analyze` returns, or any of: {known}.")
