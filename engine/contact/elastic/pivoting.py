"""The loop that every elastic solver here shares: block principal pivoting (Júdice and Pires 1994).

It solves p ≥ 0, gap ≥ 0 and p·gap = 0. With each cell assumed to be loaded or free the problem is linear; the cells
that its solution contradicts change their state, until none does.
"""

from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

MAX_STEPS = 300
# Block pivoting, which swaps all violating cells at once, is quick but can cycle. Single pivots cannot.
_BLOCK_PIVOTS = 4
Solution = TypeVar("Solution")


class NotConvergedError(ArithmeticError):
    """The pressure field was not found."""


def pivot(
    solve: Callable[[NDArray[Any]], tuple[NDArray[Any], Solution]], start: NDArray[Any], most_steps: int | None = None
) -> Solution:
    """`solve` takes the cells' states, and gives those that its solution calls for. Raises NotConvergedError.

    With `most_steps`, it gives up as soon as single pivots have more cells to change than there are steps left.
    """
    states, fewest, block_pivots = start, np.inf, _BLOCK_PIVOTS
    for step in range(most_steps or MAX_STEPS):
        wanted, solution = solve(states)
        wrong = wanted != states
        if not wrong.any():
            return solution
        fewest, block_pivots = (wrong.sum(), _BLOCK_PIVOTS) if wrong.sum() < fewest else (fewest, block_pivots - 1)
        if block_pivots < 0:
            if most_steps and wrong.sum() > most_steps - step:
                break
            wrong.flat[np.flatnonzero(wrong)[:-1]] = False
        states = np.where(wrong, wanted, states)
    raise NotConvergedError
