"""The error bar of a value, from its sequence on ever finer meshes."""

import math
from collections.abc import Sequence
from itertools import pairwise

#: The observed order is held between these. Stresses from quadratic elements reach 2 at best.
ORDER_BOUNDS = (1.0, 2.0)
SAFETY = 1.25
SAFETY_IRREGULAR = {2: 1.4, 3: 2.0}  # by dimension: peaks scatter more on tetrahedra


def error_bar(
    values: Sequence[float], ratio: float, dimension: int = 2, order: float | None = None
) -> float:
    """Half-width of the bar about the last value. Each mesh is `ratio` times finer than the last.

    This is Roache's grid convergence index, hardened for unstructured meshes. Unless theory gives
    the `order`, it is the observed one, within bounds. The last change is pooled with what the one
    before it predicts, since two meshes can agree by chance. Where the changes switch sign, the
    values scatter about the answer, and the bar is a multiple of the scatter.
    `benchmarks/survey.py` tests the factors.
    """
    if len(values) < 3:
        raise ValueError("an error bar needs three meshes")
    before, last = (finer - coarser for coarser, finer in pairwise(values[-3:]))
    lowest, highest = ORDER_BOUNDS
    change = math.hypot(last, before / ratio ** (order or highest))
    if order is None:
        if before * last <= 0:
            return SAFETY_IRREGULAR[dimension] * change
        order = min(max(math.log(before / last, ratio), lowest), highest)
    return SAFETY * change / (ratio**order - 1)


def grows_without_bound(values: Sequence[float], tolerance: float) -> bool:
    """Whether the last meshes raised the value by three steps that are large and do not shrink."""
    steps = [abs(finer) - abs(coarser) for coarser, finer in pairwise(values[-4:])]
    return bool(
        len(steps) == 3
        and min(steps) > tolerance * abs(values[-1])
        and all(later >= earlier for earlier, later in pairwise(steps))
    )
