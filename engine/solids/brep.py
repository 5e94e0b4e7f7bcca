"""A toothed body as an Open CASCADE solid: B-spline teeth on a body of planes, cones and cylinders."""

import math
import tempfile
import threading
from itertools import pairwise
from pathlib import Path
from typing import Any

import numpy as np
from OCP.BRepBuilderAPI import (
    BRepBuilderAPI_MakeEdge,
    BRepBuilderAPI_MakeFace,
    BRepBuilderAPI_MakeWire,
    BRepBuilderAPI_Sewing,
    BRepBuilderAPI_Transform,
)
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepPrimAPI import BRepPrimAPI_MakeRevol
from OCP.collections import Array1_double, Array1_int, Array2_gp_Pnt
from OCP.GC import GC_MakeArcOfCircle, GC_MakeSegment
from OCP.Geom import Geom_BSplineSurface, Geom_Circle, Geom_ConicalSurface, Geom_CylindricalSurface, Geom_Plane
from OCP.gp import gp, gp_Ax2, gp_Ax3, gp_Dir, gp_Pnt, gp_Trsf
from OCP.IFSelect import IFSelect_RetDone
from OCP.Interface import Interface_Static
from OCP.Message import Message, Message_Gravity
from OCP.ShapeExtend import ShapeExtend_WireData
from OCP.ShapeFix import ShapeFix_Face, ShapeFix_Solid, ShapeFix_Wire
from OCP.STEPControl import STEPControl_AsIs, STEPControl_Writer
from OCP.TopAbs import TopAbs_SHELL
from OCP.TopoDS import TopoDS

from engine.inputs.errors import refusal
from engine.solids.body import ToothedBody, cartesian
from engine.solids.splines import DEGREE, Pitch, SplineFace

# Open CASCADE's shapes have no useful static type.
Shape = Any
_FLAT = 1e-9
# The writer's settings are global.
_WRITING = threading.Lock()


def solid_of(body: ToothedBody, fitted: Pitch, accuracy: float) -> Shape:
    """Raises DesignError rather than return a solid that is not valid."""
    stretches = [[_surface(face) for face in faces] for faces in fitted]
    pitch = [BRepBuilderAPI_MakeFace(surface, 1e-7).Face() for surfaces in stretches for surface in surfaces]
    ends = [_end_faces(body, stretches[-end], float(end), accuracy) for end in (0, 1)]
    sewing = BRepBuilderAPI_Sewing(accuracy)
    sides = [copy for face in pitch for copy in _all_round(body, face)]
    for face in (*sides, *ends[0], *ends[1], *_body_faces(body)):
        sewing.Add(face)
    sewing.Perform()
    shell = sewing.SewedShape()
    if shell.ShapeType() == TopAbs_SHELL and not sewing.NbFreeEdges():
        pose = gp_Trsf()
        pose.SetValues(*body.pose[:3].ravel().tolist())
        solid = BRepBuilderAPI_Transform(ShapeFix_Solid().SolidFromShell(TopoDS.Shell(shell)), pose, True).Shape()
        if BRepCheck_Analyzer(solid).IsValid():
            return solid
    raise refusal(
        f"The {body.name}'s faces do not close into a valid solid. Is a tip, land or fillet under 10 µm wide?"
    )


def write(solids: dict[str, Shape]) -> bytes:
    with _WRITING, tempfile.TemporaryDirectory() as folder:
        for printer in Message.DefaultMessenger_s().Printers():
            printer.SetTraceLevel(Message_Gravity.Message_Fail)
        writer = STEPControl_Writer()
        for name, solid in solids.items():
            Interface_Static.SetCVal_s("write.step.product.name", name)
            if writer.Transfer(solid, STEPControl_AsIs) != IFSelect_RetDone:
                raise refusal(f"The {name} could not be translated to STEP.")
        path = Path(folder) / "part.step"
        if writer.Write(str(path)) != IFSelect_RetDone:
            raise refusal("The STEP file could not be written to the temporary folder. Is the disk full?")
        return path.read_bytes()


def _surface(face: SplineFace) -> Shape:
    poles = Array2_gp_Pnt(1, face.poles.shape[1], 1, face.poles.shape[2])
    for row, points in enumerate(face.poles.transpose(1, 2, 0).tolist(), 1):
        for column, point in enumerate(points, 1):
            poles.SetValue(row, column, gp_Pnt(*point))
    along, up = (np.unique(knots, return_counts=True) for knots in (face.along_knots, face.up_knots))
    knots = (_array(Array1_double, each[0]) for each in (along, up))
    repeats = (_array(Array1_int, each[1]) for each in (along, up))
    return Geom_BSplineSurface(poles, *knots, *repeats, DEGREE, DEGREE)


def _array(kind: Any, values: Any) -> Any:
    array = kind(1, len(values))
    for index, value in enumerate(values.tolist(), 1):
        array.SetValue(index, value)
    return array


def _turn(angle: float) -> Any:
    turn = gp_Trsf()
    turn.SetRotation(gp.OZ_s(), angle)
    return turn


def _all_round(body: ToothedBody, face: Shape) -> list[Shape]:
    turns = (_turn(2 * math.pi * copy / body.count) for copy in range(body.copies))
    return [BRepBuilderAPI_Transform(face, turn, True).Shape() for turn in turns]


def _point(radius: float, axial: float, azimuth: float) -> Any:
    return gp_Pnt(*cartesian(radius, axial, azimuth).tolist())


def _arc(radius: float, axial: float, start: float, end: float) -> Any:
    return GC_MakeArcOfCircle(*(_point(radius, axial, azimuth) for azimuth in (start, (start + end) / 2, end))).Value()


def _end_faces(body: ToothedBody, surfaces: list[Shape], end: float, accuracy: float) -> list[Shape]:
    """The toe (0) or the heel. A flat one is one face, and a conical one has a face for each tooth."""
    count, faces, pitch = len(body.strips), body.faces(), 2 * math.pi / body.count
    curves = [surface.UIso(end) for surface in surfaces]
    curves = [curve.Reversed() if face.is_falling else curve for curve, face in zip(curves, faces, strict=True)]
    root, tip = ([float(value) for value in faces[index].at(np.array(end), np.array(0.0))] for index in (0, count))
    surface = _revolved(root[:2], tip[:2], root[2] + pitch / 2 + math.pi)
    if body.form == "tooth":
        return [_face(surface, curves, accuracy)]
    if body.form == "die" and end:
        space = [*curves[count + 1 :], *(curve.Transformed(_turn(pitch)) for curve in curves[:count])]
        rim = _arc(tip[0], tip[1], tip[2] + pitch, 2 * float(body.middle(np.array(end))) - tip[2])
        return _all_round(body, _face(surface, [*space, rim], accuracy))
    radius, axial = body.contour[0 if end else -1]
    if isinstance(surface, Geom_Plane):
        outline = [curve.Transformed(_turn(pitch * copy)) for copy in range(body.count) for curve in curves]
        seam = gp_Dir(math.cos(_seam(body)), math.sin(_seam(body)), 0)
        hole = Geom_Circle(gp_Ax2(gp_Pnt(0, 0, axial), gp_Dir(0, 0, 1), seam), radius) if radius else None
        return [_face(surface, outline, accuracy, hole)]
    down, up = (
        GC_MakeSegment(_point(root[0], root[1], azimuth), _point(radius, axial, azimuth)).Value()
        for azimuth in (root[2] + pitch, root[2])
    )
    sector = [*curves, down, _arc(radius, axial, root[2] + pitch, root[2]), up.Reversed()]
    return _all_round(body, _face(surface, sector, accuracy))


def _face(surface: Shape, curves: list[Any], accuracy: float, hole: Any = None) -> Shape:
    edges, joiner = ShapeExtend_WireData(), ShapeFix_Wire()
    for curve in curves:
        edges.Add(BRepBuilderAPI_MakeEdge(curve).Edge())
    joiner.Load(edges)
    joiner.FixConnected(accuracy)
    maker = BRepBuilderAPI_MakeFace(surface, joiner.Wire())
    if hole:
        maker.Add(BRepBuilderAPI_MakeWire(BRepBuilderAPI_MakeEdge(hole).Edge()).Wire())
    fixer = ShapeFix_Face(maker.Face())
    fixer.SetPrecision(accuracy / 10)
    fixer.SetMaxTolerance(accuracy)
    fixer.FixAddNaturalBoundMode = fixer.FixIntersectingWiresMode = fixer.FixWireTool().FixSelfIntersectionMode = 0
    fixer.Perform()
    # Only now has the wire its curves on the surface, which tell its inside from its outside.
    fixer = ShapeFix_Face(fixer.Face())
    fixer.FixOrientation()
    return fixer.Face()


def _revolved(first: list[float], second: list[float], seam: float) -> Shape:
    """The surface through a line of the axial plane."""
    widening, rise = second[0] - first[0], second[1] - first[1]
    direction = gp_Dir(0, 0, math.copysign(1, widening * rise))
    frame = gp_Ax3(gp_Pnt(0, 0, first[1]), direction, gp_Dir(math.cos(seam), math.sin(seam), 0))
    if abs(rise) < _FLAT * first[0]:
        return Geom_Plane(frame)
    if abs(widening) < _FLAT * first[0]:
        return Geom_CylindricalSurface(frame, first[0])
    return Geom_ConicalSurface(frame, math.atan(abs(widening / rise)), first[0])


def _seam(body: ToothedBody) -> float:
    return float(body.faces()[0].at(np.array(1.0), np.array(0.0))[2])


def _body_faces(body: ToothedBody) -> list[Shape]:
    """The contour, revolved."""
    corners = [] if body.form == "tooth" else list(body.contour)
    if body.form == "die":
        corners.insert(0, body.strips[-1].at(np.array(1.0), np.array(1.0))[:2])
    lines = [[_point(*end, _seam(body)) for end in ends] for ends in pairwise(corners) if ends[0][0] or ends[1][0]]
    return [BRepPrimAPI_MakeRevol(BRepBuilderAPI_MakeEdge(*line).Edge(), gp.OZ_s()).Shape() for line in lines]
