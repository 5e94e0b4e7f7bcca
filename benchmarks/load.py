"""Twenty signed-in users on the Procfile's server, in the elastic model.

Each changes an input every 2 s, while two optimizations run.
"""

import itertools
import json
import threading
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor

import numpy as np

import engine
from benchmarks.measure import Measurement
from engine.designs.entries import to_entries, to_link
from engine.designs.examples import upgraded_example
from tests.helpers.server import WEB, Client, running

_USERS, _PAUSE, _SECONDS, PASSWORD = 20, 2.0, 60, "only for this benchmark"
_EXAMPLE = upgraded_example("bevel-15-30")
_BOX = {f"optimize.robust.{key}": "0.05" for key in ("pinion_axial", "wheel_axial", "axis_offset", "shaft_angle_error")}
_Answer = tuple[float, float, float | None]
"""The torque asked for, the seconds taken, and the peak that was drawn; None after an error."""


def measure() -> Iterator[Measurement]:
    with running(WEB, FLANKWISE_PASSWORD=PASSWORD) as server, ThreadPoolExecutor(_USERS + 2) as pool:
        users, over = [signed_in(server) for _ in range(_USERS + 2)], threading.Event()
        # Both workers load their pages and start their fork servers before the clock does.
        list(pool.map(lambda n: users[n].start("optimum", to_link(_entries(50 + n))).finish(), range(4)))
        alone = [change_torque(users[0], 40 + n / 10)[1] for n in range(20)]
        searches = [pool.submit(_keep_optimizing, user, 100 + n / 2, over) for n, user in enumerate(users[_USERS:])]
        changes = [pool.submit(_keep_changing, user, n) for n, user in enumerate(users[:_USERS])]
        memory = []
        for _ in range(_SECONDS):
            time.sleep(1)
            memory.append(_megabytes(server))
        answers = [answer for change in changes for answer in change.result()]
        over.set()
        states = [state for search in searches for state in search.result()]

    errors = sum(peak is None for _, _, peak in answers) + sum(state != "done" for state in states)
    wrong = sum(peak is not None and abs(peak - _true_peak(torque)) > 0.01 for torque, _, peak in answers)
    slow, usual = 1000 * np.percentile([seconds for _, seconds, _ in answers], 95), 1000 * np.percentile(alone, 95)
    early, late = float(np.max(memory[20:40])), float(np.max(memory[40:]))
    yield Measurement(
        "Load: 95 % of the changes within", slow, "ms", 500, "one user alone", usual, f"{len(answers)} changes"
    )
    yield Measurement("Load: errors and wrong results", errors + wrong, "", 0, "optimizations finished", len(states))
    yield Measurement("Load: memory in the last third", late, "MB", 1.03 * early, "in the middle third", early)


def signed_in(server: Client) -> Client:
    user = Client(server.address)
    user.sign_in(PASSWORD)
    return user


def _entries(torque: float) -> dict[str, str]:
    return to_entries(_EXAMPLE) | {"load.pinion_torque": repr(torque)}


def change_torque(user: Client, torque: float) -> _Answer:
    """Both requests of one change on the Overview page."""
    start = time.perf_counter()
    try:
        link = user.call("verdict.children", {"entries.data": _entries(torque)})["analyzed"]["data"]
        traces = user.call("overview-pinion.figure", {"analyzed.data": link})["overview-pressure"]["figure"]["data"]
        peak = next(trace["y"][0] for trace in traces if trace["name"] == "Peak")
    except (AssertionError, OSError, KeyError, json.JSONDecodeError):
        peak = None
    return torque, time.perf_counter() - start, peak


def _keep_changing(user: Client, number: int) -> list[_Answer]:
    """No two changes have the same torque, so an answer that went to the wrong user shows."""
    start, answers = time.monotonic() + np.random.default_rng(number).uniform(0, _PAUSE), []
    for step in range(round(_SECONDS / _PAUSE)):
        time.sleep(max(start + step * _PAUSE - time.monotonic(), 0))
        answers.append(change_torque(user, 60 + 5 * number + step / 10))
    return answers


def _keep_optimizing(user: Client, first_torque: float, over: threading.Event) -> list[str]:
    torques = itertools.takewhile(lambda _: not over.is_set(), itertools.count(first_torque))
    return [user.start("optimum", to_link(_entries(torque) | _BOX)).finish(pause=0.12)["state"] for torque in torques]


def _true_peak(torque: float) -> float:
    design = engine.change_design(_EXAMPLE, {"load.pinion_torque": torque})
    return float(engine.analyze(design).summary()["contact"]["max_pressure"])


def _megabytes(server: Client) -> float:
    """Of the web workers. Jobs come and go, and take their memory with them."""
    main = server.processes()[0]
    return float(sum(process.memory_info().rss for process in (main, *main.children()))) / 1e6
