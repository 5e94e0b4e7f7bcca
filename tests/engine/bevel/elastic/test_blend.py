"""The crowned wheel's tables, as blended, against finite elements of that very tooth."""

import numpy as np
import pytest

import engine
from engine.bevel.elastic import teeth
from engine.bevel.elastic.teeth import elastic_teeth, teeth_are_ready, tooth_forms
from engine.contact.compliance import store
from engine.contact.compliance.structure import solve_structure
from engine.store import keeping_in
from tests.helpers.designs import changed, elastic, pair, random_pair, thorough

describe, EXAMPLES = engine.bevel.describe_pair, engine.example_designs()


def differences(design, monkeypatch):
    """Blended over direct, less 1: the wheel's root stress, the peak pressure and the mesh stiffness."""
    design = changed(design, elastic={"phases": 12, "grid": "coarse"})
    results = [engine.analyze(design)]
    monkeypatch.setattr(teeth, "plan_blend", lambda *_: None)
    results.append(engine.analyze(design))
    blended, direct = ([own.max_root_stress[1], own.loading.max_pressure, own.stiffness.mean] for own in results)
    assert blended != direct, "It was not blended."
    return np.divide(blended, direct) - 1


def thesis(name, mesh, profile, offset, **more):
    crowning = {"profile": profile, "offset": offset}
    return elastic(EXAMPLES[f"bevel-{name}"], crowning=crowning, elastic={"mesh": mesh, **more.pop("held", {})}, **more)


def seeded(seed):
    """Any pair, with up to four times its profile crowning, about another center."""
    rng, design = np.random.default_rng(seed), random_pair(seed)
    crowning = {
        "profile": design.crowning.profile * rng.uniform(0.2, 4),
        "offset": describe(design).geometry.crowning.offset + rng.uniform(-0.2, 0.2) * design.gears.outer_module,
    }
    return elastic(design, crowning=crowning, elastic={"mesh": "normal"})


QUICK = [thesis("15-30", "coarse", 0.01, -1.3), thesis("9-16", "coarse", 0.07, -1.2)]
THESIS = [
    *(
        thesis("9-16", "normal", *own)
        for own in ((0.005, 0), (0.006, -1.671), (0.013, -0.8), (0.027, -1.4), (0.081, -1.2))
    ),
    *(thesis("15-30", "normal", *own) for own in ((0.0095, -1.322), (0.02, 0), (0.1, -1.3))),
    thesis("11-22", "normal", 0.093, -0.746),
    thesis("11-20", "normal", 0.095, -0.949),
    thesis("9-16", "normal", 0.03, -1.6, held={"held_at": "bore"}, solids={"wheel.bore": 40}),
    thesis("15-30", "normal", 0.02, -0.85, mounting={"axis_offset": 0.25}),
]
# Their roots lie well inside the base cone, where crowning hollows them most.
HOLLOW = [
    elastic(pair(count, 4, 10, 20), crowning={"profile": profile}, elastic={"mesh": "normal"})
    for count in ([20, 20], [14, 14], [12, 18])
    for profile in (0.005, 0.013, 0.035)
]


@pytest.mark.parametrize("design", [*QUICK, *thorough(*THESIS, *HOLLOW, *map(seeded, range(12)))])
def test_a_blend_is_the_very_tooth(design, monkeypatch):
    off = differences(design, monkeypatch)
    assert (abs(off) < [0.025, 0.005, 0.01]).all()


@pytest.mark.parametrize(
    "sections",
    [{"crowning": {"half_length": 1.5}}, {"crowning": {"offset": 2.5}}, {"crowning": {"profile": 0.25}}],
)
def test_beyond_the_verified_blend_the_very_tooth_is_meshed(sections):
    own = describe(elastic(**sections))
    form = tooth_forms(own)[1]
    assert (elastic_teeth(own)[1].structure.stress == solve_structure(form, 0.3, form.spacing(0.5)).stress).all()


def test_the_fine_mesh_is_never_blended(monkeypatch):
    solved = []
    monkeypatch.setattr(store, "_recent", type(store._recent)())
    own = describe(elastic(elastic={"mesh": "fine"}))
    coarse = elastic_teeth(describe(elastic()))[0].structure
    monkeypatch.setattr(teeth, "solve_structure", lambda form, *_: solved.append(form.tooth.flank.crowning) or coarse)
    elastic_teeth(own)
    assert solved == [None, own.geometry.crowning]


def test_teeth_are_ready_once_they_are_in_memory_or_in_the_store(monkeypatch):
    monkeypatch.setattr(store, "_recent", type(store._recent)())
    kept, first, second = {}, describe(elastic()), describe(elastic(crowning={"profile": 0.05, "offset": -1.3}))
    with keeping_in(lambda key, make: kept.get(key) or kept.setdefault(key, make())):
        assert not teeth_are_ready(first) and not kept
        elastic_teeth(first)
        monkeypatch.setattr(teeth, "solve_structure", lambda *_: pytest.fail("It was not ready."))
        assert teeth_are_ready(second)
        store._recent.clear()
        assert teeth_are_ready(second) and elastic_teeth(second)
        assert not teeth_are_ready(describe(elastic(elastic={"mesh": "normal"})))
