"""Collects what is wrong with a sheet, so that it can be mended in one go."""

from engine.inputs.errors import DesignError, Problem

MOST_PROBLEMS = 1000


class Problems:
    def __init__(self) -> None:
        self._found: dict[Problem, None] = {}

    def add(self, place: str, text: str) -> None:
        """Raises DesignError at the cap: a problem for each of millions of cells would take gigabytes."""
        problem = Problem(f"{place}: {text}")
        if len(self._found) == MOST_PROBLEMS and problem not in self._found:
            stop = f"Reading stopped after {MOST_PROBLEMS:,} problems, and there are more. Mend these, and try again."
            raise DesignError(*self._found, Problem(stop))
        self._found[problem] = None

    def raise_if_any(self) -> None:
        if self._found:
            raise DesignError(*self._found)
