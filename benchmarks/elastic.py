"""The elastic model of the 15:30 pair: its time and memory, and the checks that are too slow for the tests."""

import subprocess
import sys
from collections.abc import Iterator

import numpy as np
from scipy.sparse.linalg import splu

import engine
from benchmarks.measure import Measurement, milliseconds
from benchmarks.refined_contact import refined_approach
from engine.bevel.elastic.teeth import tooth_forms
from engine.contact.compliance.sector import Spacing, mesh_sector
from tests.helpers.designs import elastic, near_spur
from tests.reference_models.finite_elements import assemble

_NEW_BLANK = """
import re, sys, time, engine
design = engine.change_design(engine.example_designs()["bevel-15-30"], {"load.model": sys.argv[1]})
start = time.perf_counter()
engine.analyze(design)
print(time.perf_counter() - start, int(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1]) / 1000)
"""


def measure() -> Iterator[Measurement]:
    design = elastic(elastic={"mesh": "normal"})
    (seconds, memory), (_, plain_memory) = (
        map(float, subprocess.check_output([sys.executable, "-c", _NEW_BLANK, model]).split())
        for model in ("elastic", "hertz")
    )
    peer = milliseconds(lambda: _plain_sector(design), 1, warm_up=False) / 1000
    yield Measurement(
        "Elastic analysis of a new blank", seconds, "s", 20, "scikit-fem and SuperLU, one pitch of one gear", peer
    )
    yield Measurement("Peak memory of that process", memory, "MB", 2000, "with the Hertz model", plain_memory)

    time = milliseconds(lambda: engine.analyze(design).summary(), 5)
    result = engine.bevel.analyze(design)
    assert isinstance(result, engine.bevel.ElasticResult)
    finer = engine.change_design(design, {"elastic.grid": "fine"})
    peer, remark = milliseconds(lambda: engine.analyze(finer), 1, warm_up=False), "with six more torques"
    yield Measurement("Elastic cycle of 32 phases, cached", time, "ms", 1500, "the fine grid", peer, remark)

    for name, changes in (("grid doubled", {"elastic.grid": "fine"}), ("mesh refined", {"elastic.mesh": "fine"})):
        other = engine.bevel.analyze(engine.change_design(design, changes))
        peak = 100 * abs(other.loading.max_pressure / result.loading.max_pressure - 1)
        error = 100 * abs(other.baxter.loaded_amplitude / result.baxter.loaded_amplitude - 1)
        yield Measurement(f"Peak or loaded error, {name}", max(peak, error), "%", 2, "the peak alone", peak)

    for share in (0.15, 0.85):
        ours, refined, unjoined = refined_approach(result, share)
        remark = f"{1000 * ours:.2f} against {1000 * refined:.2f} µm"
        off, without = (100 * abs(value / refined - 1) for value in (ours, unjoined))
        yield Measurement(
            f"Approach off refined elements, at {share:.0%}", off, "%", 5, "the half-space alone", without, remark
        )

    for case in (((20, 20), 0.38), ((25, 50), 0.38), ((40, 80), 0.38), ((25, 50), 0.2)):
        differences = 100 * (np.array(near_spur(*case)) - 1)
        remark = "stiffness {:+.1f} %, root stresses {:+.1f} and {:+.1f} %".format(*differences)
        name = "Off ISO 6336, {}:{}, fillet {}".format(*case[0], case[1])
        yield Measurement(name, abs(differences).max(), "%", 15, "the stiffness alone", abs(differences[0]), remark)


def _plain_sector(design: engine.bevel.BevelDesign) -> None:
    """Assembles and factors one pitch of the pinion, and solves nothing."""
    sector = mesh_sector(tooth_forms(engine.bevel.describe_pair(design))[0], Spacing.even(1))
    stiffness, dofs = assemble(sector, 1, 0.3)
    free = np.setdiff1d(np.arange(stiffness.shape[0]), dofs[:, sector.held])
    splu(stiffness[free][:, free].tocsc(), "MMD_AT_PLUS_A", 0.0, options={"SymmetricMode": True})
