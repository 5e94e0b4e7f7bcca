"""Each format's own statement of its unit, read from the bytes."""

import io
import json
import re
import struct
import zipfile

import numpy as np
from pytest import approx

from dashapp.export import export
from engine.bevel import describe_pair
from tests.helpers.designs import example
from tests.helpers.solids import read_meshes

COARSE = example(solids={"tolerance": 20})


def gltf(part):
    content = export(COARSE, ".glb", part)
    return json.loads(content[20 : 20 + struct.unpack_from("<I", content, 12)[0]])


def test_a_glb_wheel_is_in_meters_with_its_axis_up():
    file = gltf("wheel")
    (root,) = (file["nodes"][index] for index in file["scenes"][0]["nodes"])
    matrix = np.reshape(root["matrix"], (4, 4)).T[:3, :3]
    points = file["accessors"][file["meshes"][0]["primitives"][0]["attributes"]["POSITION"]]
    high = matrix @ points["max"]
    back_face = describe_pair(COARSE).automatic_values()["solids.wheel.back_face"]
    assert [high[0], high[1], abs(high[2])] == approx([0.15268 / 2, back_face / 1000, 0.15268 / 2], abs=3e-4)
    # A mirror would turn a right-handed helix into a left-handed one.
    assert np.linalg.det(1000 * matrix) == approx(1)


def test_a_glb_pair_hangs_under_one_root_and_is_the_pair_of_the_other_formats():
    file = gltf("pair")
    (root,) = (file["nodes"][index] for index in file["scenes"][0]["nodes"])
    assert [file["nodes"][index]["name"] for index in root["children"]] == ["pinion", "wheel"]
    glb, obj = (sorted(m.bounds.tolist() for m in read_meshes(export(COARSE, s, "pair"), s)) for s in (".glb", ".obj"))
    assert np.array(glb) == approx(np.array(obj), abs=1e-4)


def test_3mf_and_step_say_millimeters():
    model = zipfile.ZipFile(io.BytesIO(export(COARSE, ".3mf", "wheel-tooth"))).read("3D/3dmodel.model")
    assert re.findall(rb' unit="(\w+)"', model) == [b"millimeter"]
    lengths = re.findall(rb"LENGTH_UNIT\(\).*?SI_UNIT\((.*?)\)", export(COARSE, ".step", "wheel-tooth"))
    assert set(lengths) == {b".MILLI.,.METRE."}
