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
    BRepBuilderAPI_Sewing,
    BRepBuilderAPI_Transform,
)
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepPrimAPI import BRepPrimAPI_MakeRevol
from OCP.collections import Array1_double, Array1_int, Array2_gp_Pnt
from OCP.GC import GC_MakeArcOfCircle
from OCP.Geom import Geom_BSplineSurface, Geom_ConicalSurface, Geom_CylindricalSurface, Geom_Plane
from OCP.gp import gp, gp_Ax3, gp_Dir, gp_Pnt, gp_Trsf
from OCP.IFSelect import IFSelect_RetDone
from OCP.Interface import Interface_Static
from OCP.Message import Message, Message_Gravity
from OCP.ShapeExtend import ShapeExtend_WireData
from OCP.ShapeFix import ShapeFix_Face, ShapeFix_Solid, ShapeFix_Wire
from OCP.STEPControl import STEPControl_AsIs, STEPControl_Writer
from OCP.TopAbs import TopAbs_SHELL
from OCP.TopoDS import TopoDS

from engine.errors import refusal
from engine.solids.body import ToothedBody, cartesian
from engine.solids.splines import DEGREE, SplineFace, fit_pitch

# Open CASCADE's shapes have no useful static type.
Shape = Any
_FIT_SHARE = 0.2
_FLAT = 1e-9
# The writer's settings are global.
_WRITING = threading.Lock()


def solid_of(body: ToothedBody, accuracy: float) -> Shape:
    """Raises DesignError rather than return a solid that is not valid."""
    stretches = [[_surface(face) for face in faces] for faces in fit_pitch(body, _FIT_SHARE * accuracy)]
    pitch = [BRepBuilderAPI_MakeFace(surface, 1e-7).Face() for surfaces in stretches for surface in surfaces]
    pitch += [_cap(body, stretches[0], 0.0, accuracy), _cap(body, stretches[-1], 1.0, accuracy)]
    sewing = BRepBuilderAPI_Sewing(accuracy)
    for copy in range(body.copies):
        for face in pitch:
            sewing.Add(_turned(face, 2 * math.pi * copy / body.count))
    for face in _body_faces(body):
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


def _turned(shape: Shape, angle: float) -> Shape:
    turn = gp_Trsf()
    turn.SetRotation(gp.OZ_s(), angle)
    return BRepBuilderAPI_Transform(shape, turn, True).Shape()


def _cap(body: ToothedBody, surfaces: list[Shape], end: float, accuracy: float) -> Shape:
    """The end of the first tooth; at a die's heel, that of the space after it."""
    count, faces, place = len(body.strips), body.faces(), np.array(end)
    curves = [surface.UIso(end) for surface in surfaces]
    curves = [curve.Reversed() if face.is_falling else curve for curve, face in zip(curves, faces, strict=True)]
    root, tip = (tuple(map(float, face.at(place, np.array(up)))) for face, up in ((faces[0], 0.0), (faces[count], 0.0)))
    middle, (radius, axial, start) = float(body.middle(place)), root
    if body.form == "die" and end == 1:
        step = gp_Trsf()
        step.SetRotation(gp.OZ_s(), 2 * math.pi / body.count)
        curves = curves[count + 1 :] + [curve.Transformed(step) for curve in curves[:count]]
        (radius, axial, start), middle = tip, middle + math.pi / body.count
        start = 2 * (middle - math.pi / body.count) - start
    else:
        curves = curves[:-1]
    base = (gp_Pnt(*cartesian(radius, axial, azimuth).tolist()) for azimuth in (2 * middle - start, middle, start))
    edges = ShapeExtend_WireData()
    for curve in (*curves, GC_MakeArcOfCircle(*base).Value()):
        edges.Add(BRepBuilderAPI_MakeEdge(curve).Edge())
    joiner = ShapeFix_Wire()
    joiner.Load(edges)
    joiner.FixConnected(accuracy)
    face = BRepBuilderAPI_MakeFace(_revolved(root[:2], tip[:2], middle + math.pi), joiner.Wire()).Face()
    fixer = ShapeFix_Face(face)
    fixer.SetPrecision(accuracy / 10)
    fixer.SetMaxTolerance(accuracy)
    fixer.FixAddNaturalBoundMode = 0
    fixer.Perform()
    return fixer.Face()


def _revolved(first: tuple[float, ...], second: tuple[float, ...], seam: float) -> Shape:
    """The surface through a line of the axial plane."""
    widening, rise = second[0] - first[0], second[1] - first[1]
    direction = gp_Dir(0, 0, math.copysign(1, widening * rise))
    frame = gp_Ax3(gp_Pnt(0, 0, first[1]), direction, gp_Dir(math.cos(seam), math.sin(seam), 0))
    if abs(rise) < _FLAT * first[0]:
        return Geom_Plane(frame)
    if abs(widening) < _FLAT * first[0]:
        return Geom_CylindricalSurface(frame, first[0])
    return Geom_ConicalSurface(frame, math.atan(abs(widening / rise)), first[0])


def _body_faces(body: ToothedBody) -> list[Shape]:
    """The contour, revolved. Each seam starts at a corner of the teeth, where there is a vertex anyway."""
    if body.form == "tooth":
        return []
    faces, zero = body.faces(), np.array(0.0)
    toe = faces[0].at(zero, zero)
    heel = faces[len(body.strips) if body.form == "die" else 0].at(zero + 1, zero)
    corners = [heel[:2], *body.contour, toe[:2]]
    revolved = []
    for index, ends in enumerate(pairwise(corners)):
        if ends[0][0] or ends[1][0]:
            seam = toe[2] if index == len(corners) - 2 else heel[2]
            line = BRepBuilderAPI_MakeEdge(*(gp_Pnt(*cartesian(*end, seam).tolist()) for end in ends)).Edge()
            revolved.append(BRepPrimAPI_MakeRevol(line, gp.OZ_s()).Shape())
    return revolved
