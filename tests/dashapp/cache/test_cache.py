import errno
import os
import pickle
import random
import shutil
import time
from dataclasses import replace

import diskcache
import pytest
from threadpoolctl import threadpool_info, threadpool_limits

import engine
from dashapp.cache import results as cache
from dashapp.cache.folder import private_folder
from dashapp.cache.messages import MessageStore
from dashapp.cache.store import StoreError
from dashapp.jobs import runner
from dashapp.jobs.catalog import JOBS, job_links
from dashapp.jobs.job import JobInputs
from dashapp.jobs.ticket import Ticket
from dashapp.settings import read_settings
from engine.designs.entries import to_entries, to_link
from tests.helpers.designs import REFERENCE, reference


def key_of(job, design=REFERENCE):
    return JobInputs(job, design).key


class MakesFolder:
    """When it is unpickled."""

    def __init__(self, path):
        self.path = str(path)

    def __reduce__(self):
        return os.mkdir, (self.path,)


@pytest.fixture(params=["folder", "redis"])
def settings(request, tmp_path):
    url = request.getfixturevalue("redis_server").url if request.param == "redis" else ""
    return replace(read_settings(), cache_folder=tmp_path, cache_megabytes=1, redis_url=url)


def test_a_result_belongs_to_its_job_design_and_engine(settings, monkeypatch):
    results = cache.Results(settings)
    results.put(key_of("a"), "kept")
    assert results.get(key_of("a", reference())) == "kept"
    assert results.get(key_of("b")) is None
    assert results.get(key_of("a", reference(load={"pinion_torque": 120.001}))) is None
    monkeypatch.setattr(cache, "engine_version", lambda: "another")
    assert results.get(key_of("a")) is None


def test_the_cache_keeps_to_its_size_and_what_is_in_use(settings):
    results = cache.Results(settings)
    for index in range(40):
        results.put(key_of(str(index)), os.urandom(100_000))
        assert results.get(key_of("0"))
    kept = [index for index in range(40) if results.has(key_of(str(index)))]
    assert len(kept) == 10 and 39 in kept


def test_a_result_larger_than_the_whole_cache_is_kept_until_the_next(settings):
    results = cache.Results(settings)
    for name in "ab":
        results.put(key_of(name), os.urandom(1_500_000))
        assert results.has(key_of(name))
    assert not results.has(key_of("a"))


@pytest.fixture
def on_disk(tmp_path):
    return replace(read_settings(), cache_folder=tmp_path)


def test_the_default_store_is_diskcache_and_unpickles_nothing_itself(on_disk, tmp_path):
    results = cache.Results(on_disk)
    results.put(key_of("a"), "kept")
    with diskcache.Cache(tmp_path / "private/results") as plain:
        key = key_of("a")
        assert b"kept" in plain[key]
        plain[key] = MakesFolder(tmp_path / "called")
    assert results.get(key_of("a")) is None and not (tmp_path / "called").exists()


@pytest.mark.parametrize("seed", range(30))
def test_damage_anywhere_costs_entries_but_gives_no_wrong_one(on_disk, tmp_path, seed):
    messages, generator = MessageStore(on_disk), random.Random(seed)
    for index in range(20):
        messages.post(str(index), index)
    database = tmp_path / "private/messages/cache.db"
    raw = bytearray(database.read_bytes())
    start = generator.randrange(len(raw)) * (seed > 0)
    raw[start : start + 3000] = generator.randbytes(3000) * (seed % 3 > 0)
    database.write_bytes(raw)
    assert all(messages.read(str(index)) in (index, None) for index in range(20))
    messages.post("new", 1)
    assert messages.read("new") == 1


def test_a_job_ends_well_where_files_in_use_cannot_be_replaced_or_removed(on_disk, monkeypatch):
    """As on Windows."""

    def refuse(*_arguments, **_options):
        raise PermissionError(errno.EACCES, "The file is being used by another process")

    def work(_design, report):
        for step in range(3):
            report(step / 3, "Working", "x" * 40_000)
            time.sleep(0.1)
        return "result"

    ticket = Ticket("key", "optimum", to_link(to_entries(REFERENCE)))
    monkeypatch.setitem(JOBS, "optimum", replace(JOBS["optimum"], work=work))
    with monkeypatch.context() as windows:
        for name in ("replace", "rename", "remove", "unlink"):
            windows.setattr(os, name, refuse)
        runner.work(on_disk, ticket)
        assert MessageStore(on_disk).read(ticket.outcome)["state"] == "done"


def test_a_job_uses_one_blas_thread_however_its_process_was_started(on_disk, monkeypatch):
    def threads(*_arguments):
        return {each["num_threads"] for each in threadpool_info() if each["user_api"] == "blas"}

    ticket = Ticket("key", "optimum", to_link(to_entries(REFERENCE)))
    monkeypatch.setitem(JOBS, "optimum", replace(JOBS["optimum"], work=threads))
    with threadpool_limits(2, "blas"):
        assert threads() == {2}
        runner.work(on_disk, ticket)
    assert cache.Results(on_disk).get(MessageStore(on_disk).read(ticket.outcome)["key"]) == {1}


def test_only_arrays_and_records_are_read_back(settings, tmp_path):
    results = cache.Results(settings)
    for planted in (
        pickle.dumps(MakesFolder(tmp_path / "called")),
        b"cengine.designs.files\nload_design\n.",
        b"rubbish",
    ):
        results._store.put(key_of("a"), planted, 60)
        assert results.get(key_of("a")) is None and not results.has(key_of("a"))
    assert not (tmp_path / "called").exists()


def test_a_fault_in_a_job_is_told_and_not_cached(settings, monkeypatch):
    ticket = Ticket("key", "optimum", to_link(to_entries(REFERENCE)))
    for run, state in ((lambda *_: 1 / 0, "failed"), (lambda *_: "result", "done")):
        monkeypatch.setitem(JOBS, "optimum", replace(JOBS["optimum"], work=run))
        runner.work(settings, ticket)
        outcome = MessageStore(settings).read(ticket.outcome)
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


def test_the_browser_and_the_cache_agree_on_what_a_job_depends_on():
    def links_and_keys(changes):
        design = engine.change_design(REFERENCE, changes)
        whole = to_link(to_entries(design))
        return {name: (link, JOBS[name].inputs(whole).key) for name, link in job_links(design, whole).items()}

    before, changed = links_and_keys({}), set()
    for changes in ({"name": "Other"}, {"sensitivity.points": 7}, {"load.pinion_torque": 99}):
        for name, (link, key) in links_and_keys(changes).items():
            assert (link == before[name][0]) == (key == before[name][1]) and JOBS[name].inputs(link).key == key
            changed.add(key != before[name][1])
    assert changed == {True, False} and "elastic" not in before
