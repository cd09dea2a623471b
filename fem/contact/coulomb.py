"""Solves Coulomb's contact conditions on an interface whose compliance is known.

The conditions are written as λ = Π(λ − c w), after Alart and Curnier, where Π projects on the
admissible forces. A semi-smooth Newton method solves that in a few steps as a rule. Where it
cycles, the corners of Π are rounded and sharpened again bit by bit, which is slower but surer.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.linalg import lu_factor, lu_solve

from ...meshes.mesh import Floats

TOLERANCE = 1e-8  # of the sum of the contact forces
_MOST_ITERATIONS = 40
_DETOURS = (1.02, 0.98, 1.1, 0.9)  # of the friction
_DAMPING = 1e-8  # lets a body that nothing holds yet move far, but not infinitely far
_SOFTNESS = 1e-10  # keeps the equations apart where supports make some of them redundant


@dataclass(frozen=True)
class Reduced:
    """The bodies as their interface sees them. Arrays are (node, row) unless noted.

    The bodies were factorised with `springs` across some nodes, so that none is free. The unknown
    is μ = λ + springs·w, which takes the springs off again exactly, and w = w_free + compliance·μ.
    """

    compliance: Floats  # (used rows, used rows)
    used: NDArray[np.bool_]  # the rows that can carry a force
    springs: Floats
    stiffness: Floats  # c (node, 1): any positive value gives the same solution
    gaps: Floats  # (node,)
    bonded: NDArray[np.bool_]  # (node,)


class State(NamedTuple):
    """The unknown, the relative displacements and the contact forces."""

    mu: Floats
    w: Floats
    forces: Floats
    slipping: NDArray[np.bool_]


class Increment:
    """One load increment, from the state `before`, to loads that alone would give `w_free`."""

    def __init__(self, reduced: Reduced, friction: Floats, w_free: Floats, before: State) -> None:
        self._reduced, self._friction, self._w_free, self._before = (
            reduced,
            friction,
            w_free,
            before,
        )
        self._offset = np.where(reduced.bonded[:, None], 0.0, -before.w)
        self._offset[:, 0] = np.where(reduced.bonded, 0.0, reduced.gaps)
        self._floor = 1e-4 * np.abs(reduced.stiffness * w_free).sum() + np.finfo(float).tiny
        self._factored: tuple[Floats, NDArray[np.bool_], tuple[Floats, Floats]] | None = None

    def solve(self) -> State | None:
        """The state at the end of the increment, or None if there is none to be found."""
        return self._sharp(self._before.mu, first=True) or self._rounded()

    def solve_by_detour(self) -> State | None:
        """As `solve`, starting from the states that other frictions give.

        Without gaps, a smaller increment is the same problem again, and fails in the same way.
        """
        for factor in _DETOURS:
            other = Increment(self._reduced, factor * self._friction, self._w_free, self._before)
            if (near := other.solve()) and (state := self._sharp(near.mu, first=False)):
                return state
        return None

    def _sharp(self, mu: Floats, *, first: bool) -> State | None:
        """Full Newton steps. The `first` of an increment keeps what touched, and sticks it."""
        seen, previous = set(), self._before.forces
        for iteration in range(_MOST_ITERATIONS):
            w, forces, trial = self._evaluate(mu)
            admissible, slope, slipping = self._project(trial, 0.0)
            error = np.abs(forces - admissible).sum()
            if error <= TOLERANCE * (np.abs(admissible).sum() + self._floor):
                return State(mu, w, admissible, slipping)
            if first and iteration == 0:
                stuck, admissible, slope = self._touching(), 0 * admissible, 0 * slope
            else:  # a node that would reverse its sliding passes through sticking
                stuck = slipping & ((trial * previous)[:, 1:].sum(axis=1) < 0)
            held = stuck[:, None] & self._carrying()
            slope[stuck] = held[stuck, :, None] * np.eye(trial.shape[1])
            previous = admissible = np.where(held, trial, admissible)
            if not np.isfinite(error) or (signature := f"{error:.9e}") in seen:
                return None
            seen.add(signature)
            mu = mu + self._newton_step(slope, forces - admissible)
        return None

    def _rounded(self) -> State | None:
        """Follow the solutions of ever sharper problems, with a line search on each."""
        mu = self._before.mu
        _, forces, trial = self._evaluate(mu)
        rounding = max(np.abs(forces).max(), np.abs(trial[:, 0]).mean(), trial[:, 0].max())
        for _ in range(16):
            for _ in range(10):
                residual, slope = self._rounded_residual(mu, rounding)
                size = np.linalg.norm(residual)
                if size < 0.1 * rounding:
                    break
                step, length = self._newton_step(slope, residual), 1.0
                while length > 1e-9:
                    remaining = self._rounded_residual(mu + length * step, rounding)[0]
                    if np.linalg.norm(remaining) < (1 - 1e-4 * length) * size:
                        mu = mu + length * step
                        break
                    length /= 2
            sharp_enough = rounding < 1e-3 * np.abs(self._evaluate(mu)[1]).mean()
            if sharp_enough and (state := self._sharp(mu, first=False)):
                return state
            rounding /= 5
        return self._sharp(mu, first=False)

    def _rounded_residual(self, mu: Floats, rounding: float) -> tuple[Floats, Floats]:
        _, forces, trial = self._evaluate(mu)
        admissible, slope, _ = self._project(trial, rounding)
        return forces - admissible, slope

    def _evaluate(self, mu: Floats) -> tuple[Floats, Floats, Floats]:
        """w, λ, and the trial force λ − c (gap, or sliding in this increment)."""
        reduced, w = self._reduced, self._w_free.copy()
        w[reduced.used] += reduced.compliance @ mu[reduced.used]
        forces = mu - reduced.springs * w
        return w, forces, (forces - reduced.stiffness * (w + self._offset)) * reduced.used

    def _touching(self) -> NDArray[np.bool_]:
        """The nodes that touched before, or that have no gap to speak of."""
        gaps = self._before.w[:, 0] + self._offset[:, 0]
        closest = max(gaps.min(), 0.0) + 1e-3 * np.abs(self._w_free[:, 0]).max()
        return (self._before.forces[:, 0] > 0) | (gaps <= closest) | self._reduced.bonded

    def _carrying(self) -> NDArray[np.bool_]:
        """The rows that a node holds when it sticks."""
        carrying = self._reduced.used & ((self._friction > 0) | self._reduced.bonded)[:, None]
        carrying[:, 0] = True
        return carrying

    def _project(self, trial: Floats, rounding: float) -> tuple[Floats, Floats, NDArray[np.bool_]]:
        """Π, its derivative (node, row, row), and which nodes slip."""
        count, k = trial.shape
        normal, normal_slope = _ramp(trial[:, 0], rounding)
        bound, shear = self._friction * normal, trial[:, 1:]
        size = np.linalg.norm(shear, axis=1)
        excess, excess_slope = _ramp(size - bound, rounding)
        larger = np.maximum(bound + excess, 1e-300)
        share = bound / larger
        unit, scaled = shear / np.maximum(size, 1e-300)[:, None], shear / larger[:, None]

        slope = np.zeros((count, k, k))
        slope[:, 0, 0] = normal_slope
        by_normal = (1 - share * (1 - excess_slope)) * self._friction * normal_slope
        slope[:, 1:, 0] = scaled * by_normal[:, None]
        along = excess_slope[:, None, None] * scaled[:, :, None] * unit[:, None, :]
        slope[:, 1:, 1:] = share[:, None, None] * (np.eye(k - 1) - along)
        admissible = np.column_stack([normal, share[:, None] * shear])
        bonded = self._reduced.bonded
        admissible[bonded], slope[bonded] = trial[bonded], np.eye(k)
        slipping = (normal > 0) & ((size > bound) | (self._friction == 0)) & ~bonded
        return admissible, slope, slipping

    def _newton_step(self, slope: Floats, residual: Floats) -> Floats:
        """Solve (I − Π') dλ + Π' c dw = −residual for dμ. Open nodes with no spring drop out."""
        reduced, k = self._reduced, residual.shape[1]
        on_force = np.eye(k) - (1 - _SOFTNESS) * slope
        springs = reduced.springs[:, None, :] * (_DAMPING * np.eye(k) - on_force)
        on_motion = slope * reduced.stiffness[..., None] + springs
        coupled = (np.asarray(on_motion.any(axis=(1, 2)))[:, None] & reduced.used)[reduced.used]
        step = -residual[reduced.used]
        if coupled.any():
            motion = _block_diagonal(on_motion, reduced.used)[coupled]
            factors = self._factors_for(slope, coupled)
            if factors is None:
                matrix = motion[:, coupled] @ reduced.compliance[np.ix_(coupled, coupled)]
                force = _block_diagonal(on_force, reduced.used)[coupled][:, coupled].tocoo()
                matrix[force.coords] += force.data
                factors = lu_factor(matrix.T, overwrite_a=True, check_finite=False)
                self._factored = (slope, coupled, factors)
            right = step[coupled] - motion @ (reduced.compliance @ (step * ~coupled))
            step[coupled] = lu_solve(factors, right, trans=1, check_finite=False)
        full = np.zeros_like(residual)
        full[reduced.used] = step
        return full

    def _factors_for(
        self, slope: Floats, coupled: NDArray[np.bool_]
    ) -> tuple[Floats, Floats] | None:
        """The last factors, if they still serve. A slope near 0 couples a node; 0 does not."""
        if self._factored is None:
            return None
        last_slope, last_coupled, factors = self._factored
        same = np.array_equal(last_coupled, coupled) and np.allclose(last_slope, slope, 0, 1e-12)
        return factors if same else None


def _ramp(x: Floats, rounding: float) -> tuple[Floats, Floats]:
    """max(x, 0) with its corner rounded, and its slope."""
    if rounding == 0:
        return np.maximum(x, 0), (x > 0).astype(float)
    root = np.hypot(x, 2 * rounding)
    value = np.where(x > 0, (x + root) / 2, 2 * rounding**2 / (root + np.abs(x)))
    return value, value / root


def _block_diagonal(blocks: Floats, used: NDArray[np.bool_]) -> sparse.csr_array:
    numbers = np.arange(len(blocks) + 1)
    return sparse.bsr_array((blocks, numbers[:-1], numbers)).tocsr()[used.ravel()][:, used.ravel()]
