import os
from dataclasses import replace

import pytest

import engine
from dashapp.jobs import cache, runner
from dashapp.jobs.work import WORK
from dashapp.settings import read_settings
from engine.designs.entries import to_entries, to_link
from tests.pairs import REFERENCE, reference


@pytest.fixture
def settings(tmp_path):
    return replace(read_settings(), cache_folder=tmp_path, cache_megabytes=1)


def test_a_result_belongs_to_its_job_design_and_engine(settings, monkeypatch):
    results = cache.Results(settings)
    results.put("a", REFERENCE, "kept")
    assert results.get("a", reference()) == "kept"
    assert results.get("b", REFERENCE) is None
    assert results.get("a", reference(load={"pinion_torque": 120.001})) is None
    monkeypatch.setattr(cache, "engine_version", lambda: "another")
    assert results.get("a", REFERENCE) is None


def test_the_cache_keeps_to_its_size(settings):
    results = cache.Results(settings)
    for index in range(40):
        results.put(str(index), REFERENCE, os.urandom(100_000))
    assert results.get("39", REFERENCE) and not results.get("0", REFERENCE)
    assert sum(path.stat().st_size for path in settings.cache_folder.rglob("*.val")) <= 2**20


@pytest.mark.skipif(os.name != "posix", reason="File modes are Unix's.")
def test_the_folder_is_private_or_refused(settings):
    folder = cache.private_folder(settings)
    assert folder.stat().st_mode & 0o777 == 0o700
    folder.chmod(0o777)
    with pytest.raises(engine.DesignError, match="Other users can write"):
        cache.private_folder(settings)


def test_a_fault_in_a_job_is_told_and_not_cached(settings, monkeypatch):
    link = to_link(to_entries(REFERENCE))
    for run, state in ((lambda *_: 1 / 0, "failed"), (lambda *_: "result", "done")):
        monkeypatch.setitem(WORK, "optimum", run)
        runner.work(settings, "key", "progress", "optimum", link)
        outcome = cache.messages(settings).pop("key")
        assert (outcome["state"], outcome.get("cached", False)) == (state, False)


def test_a_bad_setting_is_named(monkeypatch):
    monkeypatch.setenv("FLANKWISE_JOBS", "many")
    with pytest.raises(engine.DesignError, match=r"FLANKWISE_JOBS is 'many'.*from 1"):
        read_settings()
