"""The 15:30 pair as STL and as STEP, beside py-gearworks; and its report. Imports are not counted."""

import math
import tempfile
from collections.abc import Iterator
from functools import partial
from typing import Any

import engine
from benchmarks.measure import Measurement, milliseconds
from dashapp.export import export

_TOLERANCE = 0.002
# So loose that the chordal tolerance alone decides, as it does for us.
_ANGULAR_TOLERANCE = 0.5


def measure() -> Iterator[Measurement]:
    examples = engine.example_designs()
    for suffix, factor in ((".stl", 20), (".step", 2)):
        peer = milliseconds(partial(_peer, suffix), 2)
        time = milliseconds(partial(export, examples["bevel-15-30"], suffix, "pair"), 5)
        remark = f"{peer / time:.1f} times faster"
        yield Measurement(f"The pair as {suffix}", time, "ms", round(peer / factor), "py-gearworks", peer, remark)
    for design in {design.kind: design for design in reversed(examples.values())}.values():
        time, tables = (milliseconds(partial(export, design, suffix), 3) for suffix in (".pdf", ".xlsx"))
        yield Measurement(f"Report, {design.kind}", time, "ms", 3000, "its tables as XLSX", tables)


def _peer(suffix: str) -> None:
    """Its gears have no crowning to follow."""
    from build123d import Compound
    from OCP.BRepMesh import BRepMesh_IncrementalMesh
    from OCP.Message import Message, Message_Gravity
    from OCP.STEPControl import STEPControl_AsIs, STEPControl_Writer
    from OCP.StlAPI import StlAPI_Writer
    from py_gearworks import BevelGear

    for printer in Message.DefaultMessenger_s().Printers():
        printer.SetTraceLevel(Message_Gravity.Message_Fail)
    pitch_angle = math.atan(15 / 30)
    pinion, wheel = (
        BevelGear(teeth, 2 * angle, height=25, module=5, profile_shift=shift, root_fillet=0.2, enable_undercut=False)
        for teeth, angle, shift in ((15, pitch_angle, 0.4), (30, math.pi / 2 - pitch_angle, -0.4))
    )
    pinion.mesh_to(wheel)
    shape = Compound([pinion.build_part(), wheel.build_part()]).wrapped
    with tempfile.TemporaryDirectory() as folder:
        if suffix == ".stl":
            # build123d's own STL export takes its tolerance as a share of each edge.
            BRepMesh_IncrementalMesh(shape, _TOLERANCE, False, _ANGULAR_TOLERANCE, True)
            writer: Any = StlAPI_Writer()
            writer.ASCIIMode = False
            assert writer.Write(shape, f"{folder}/pair.stl")
        else:
            writer = STEPControl_Writer()
            writer.Transfer(shape, STEPControl_AsIs)
            writer.Write(f"{folder}/pair.step")
