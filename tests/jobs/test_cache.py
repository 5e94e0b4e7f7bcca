import os
import pickle
import shutil
from dataclasses import replace

import pytest

import engine
from dashapp.cache import results as cache
from dashapp.cache.board import Board
from dashapp.cache.folder import private_folder
from dashapp.cache.store import StoreError
from dashapp.jobs import runner
from dashapp.jobs.ticket import Ticket
from dashapp.jobs.work import WORK
from dashapp.settings import read_settings
from engine.designs.entries import to_entries, to_link
from tests.pairs import REFERENCE, reference


@pytest.fixture(params=["folder", "redis"])
def settings(request, tmp_path):
    url = request.getfixturevalue("redis_server").url if request.param == "redis" else ""
    return replace(read_settings(), cache_folder=tmp_path, cache_megabytes=1, redis_url=url)


def test_a_result_belongs_to_its_job_design_and_engine(settings, monkeypatch):
    results = cache.Results(settings)
    results.put("a", REFERENCE, "kept")
    assert results.get("a", reference()) == "kept"
    assert results.get("b", REFERENCE) is None
    assert results.get("a", reference(load={"pinion_torque": 120.001})) is None
    monkeypatch.setattr(cache, "engine_version", lambda: "another")
    assert results.get("a", REFERENCE) is None


def test_the_cache_keeps_to_its_size_and_what_is_in_use(settings):
    results = cache.Results(settings)
    for index in range(40):
        results.put(str(index), REFERENCE, os.urandom(100_000))
        assert results.get("0", REFERENCE)
    kept = [index for index in range(40) if results.has(str(index), REFERENCE)]
    assert len(kept) == 10 and 39 in kept


def test_only_arrays_and_records_are_read_back(settings, tmp_path):
    class Call:
        def __reduce__(self):
            return os.mkdir, (str(tmp_path / "called"),)

    results = cache.Results(settings)
    for planted in (pickle.dumps(Call()), b"cengine.designs.files\nload_design\n.", b"rubbish"):
        results._store.put(cache._key("a", REFERENCE.model_dump_json()), planted, 60)
        assert results.get("a", REFERENCE) is None and not results.has("a", REFERENCE)
    assert not (tmp_path / "called").exists()


def test_a_fault_in_a_job_is_told_and_not_cached(settings, monkeypatch):
    ticket = Ticket("key", "optimum", to_link(to_entries(REFERENCE)))
    for run, state in ((lambda *_: 1 / 0, "failed"), (lambda *_: "result", "done")):
        monkeypatch.setitem(WORK, "optimum", run)
        runner.work(settings, ticket)
        outcome = Board(settings).read(ticket.outcome)
        assert (outcome["state"], outcome.get("cached", False)) == (state, False)


@pytest.mark.skipif(os.name != "posix", reason="File modes are Unix's.")
def test_the_folder_is_private_or_refused(tmp_path):
    for _ in range(2):
        shutil.rmtree(tmp_path)
        assert private_folder(tmp_path).stat().st_mode & 0o777 == 0o700
    (tmp_path / "private").chmod(0o777)
    with pytest.raises(StoreError, match="Other users can write"):
        private_folder(tmp_path)


@pytest.mark.parametrize(
    ("name", "value", "words"),
    [
        ("FLANKWISE_JOBS", "many", r"FLANKWISE_JOBS is 'many'.*from 1"),
        ("FLANKWISE_SECRET_KEY", "short", "at least 16"),
        ("DATABASE_URL", "mysql://user:hidden@127.0.0.1/x", "^DATABASE_URL must start with postgresql://.$"),
    ],
)
def test_a_bad_setting_is_named(monkeypatch, name, value, words):
    monkeypatch.setenv(name, value)
    with pytest.raises(engine.DesignError, match=words):
        read_settings()
