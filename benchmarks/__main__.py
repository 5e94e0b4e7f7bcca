"""Prints every figure, and exits with status 1 if one misses its target."""

import argparse
import os
import platform
import sys
from importlib import import_module

GROUPS = (
    "novikov",
    "novikov_elastic",
    "tolerances",
    "solids",
    "arched_and_coupling",
    "bevel",
    "search",
    "elastic",
    "strips",
    "half_space",
    "scaling",
    "server",
    "browser",
    "load",
    "sheets",
)


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("groups", nargs="*", metavar="GROUP", help=f"any of {', '.join(GROUPS)}; all by default")
    groups = parser.parse_args().groups or GROUPS
    if unknown := set(groups) - set(GROUPS):
        parser.error(f"unknown group: {', '.join(unknown)}")
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    missed = False
    for group in groups:
        for item in import_module(f"benchmarks.{group}").measure():
            target = "" if item.target is None else f"{'MISSES' if item.missed else 'within'} {item.target:g}"
            peer = f"{item.peer}: {item.peer_value:.1f} {item.unit}"
            print(f"{item.name:<44}{item.value:>9.1f} {item.unit:<3} {target:<13} {peer}  {item.remark}", flush=True)
            missed |= item.missed
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
