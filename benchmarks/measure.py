"""Timing, and the record of one figure."""

import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Measurement:
    name: str
    value: float
    unit: str
    target: float | None
    """The most that is allowed."""
    peer: str
    peer_value: float
    remark: str = ""

    @property
    def missed(self) -> bool:
        return self.target is not None and self.value > self.target


def milliseconds(work: Callable[[], object], repeats: int, *, warm_up: bool = True) -> float:
    """The median time of `repeats` calls."""
    times = []
    for _ in range(repeats + warm_up):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return 1000 * statistics.median(times[warm_up:])


def peak_megabytes(code: str) -> float:
    """Of a new process that runs this code. getrusage would count the parent's size too."""
    peak = "print(int(open('/proc/self/status').read().split('VmHWM:')[1].split()[0]) / 1000)"
    return float(subprocess.run([sys.executable, "-c", f"{code}; {peak}"], capture_output=True, check=True).stdout)
