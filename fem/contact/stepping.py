"""Takes a model with contacts through its load steps, on one factorisation."""

from collections.abc import Callable, Iterator, Sequence

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from ...meshes.mesh import Floats
from ..checks import check_equilibrium, rounding_floor
from ..constraints import free_basis
from ..elasticity import stiffness
from ..loads import imposed_displacement, nodal_forces
from ..model import LoadStep, Model, SolverError, Space
from ..solution import ContactState, Solution
from ..solvers import condense
from .coulomb import Increment, Reduced, State
from .mortar import Interface, interface

_SPRINGS_A_CONTACT = 12  # enough to hold any body, and few enough to keep the factors sparse
_DRIFT_SPRING = 1e-8  # of a node's stiffness: stops a frictionless part from drifting
_MOST_DRIFT_FORCE = 1e-4  # of the contact forces
_MOST_RELAXATIONS = 4
_MOST_CUTS = 2


def solve_contact(
    model: Model, steps: Sequence[LoadStep], progress: Callable[[str], None] = lambda text: None
) -> list[Solution]:
    """The checked solution at the end of each step. Overlaps act in full from the first.

    A body may be held by contact alone. Raises `SolverError`, naming the step, if an increment
    does not converge.
    """
    if model.space is Space.RING_1 or len({c.slave for c in model.contacts}) < len(model.contacts):
        raise ValueError(
            "contact needs a space other than RING_1, and a slave side for each contact"
        )
    bodies = _Bodies(model)
    rest = np.zeros(bodies.reduced.used.shape)
    state, w_start = State(rest, rest, rest, np.zeros(len(rest), dtype=bool)), rest
    solutions = []
    for number, step in enumerate(steps, 1):
        progress(f"load step {number} of {len(steps)}: {step.name}")
        applied = nodal_forces(model, step.loads)
        imposed = imposed_displacement(model, step.loads)
        friction = bodies.friction * (not step.frictionless)
        name, increments = f"load step {number}, {step.name!r}", step.increments
        # A part that has slid to take up its play stays there. One that nothing holds slides on.
        for _ in range(_MOST_RELAXATIONS):
            w_end = bodies.relative(bodies.displacement(applied, imposed, rest))
            state = _advance(bodies.reduced, friction, state, w_start, w_end, increments, name)
            w_start, increments = w_end, 1
            if solution := bodies.solution(steps[:number], applied, imposed, state):
                solutions.append(solution)
                break
        else:
            raise SolverError(f"in {name}, a part slides off a frictionless contact")
    return solutions


def _advance(
    reduced: Reduced,
    friction: Floats,
    state: State,
    w_start: Floats,
    w_end: Floats,
    increments: int,
    name: str,
) -> State:
    """Go from one load to another, each given by the relative displacements that it alone gives."""
    reached, size, cuts = 0.0, 1 / increments if friction.any() else 1.0, 0
    while reached < 1 - 1e-9:
        w_free = w_start + (reached + size) * (w_end - w_start)
        increment, may_cut = Increment(reduced, friction, w_free, state), cuts < _MOST_CUTS
        if found := increment.solve() or (not may_cut and increment.solve_by_detour()):
            state, reached = found, reached + size
        elif may_cut and friction.any():
            size, cuts = size / 4, cuts + 1
        else:
            raise SolverError(
                f"contact did not converge in {name}, beyond {reached:.0%} of its load: "
                "a part may be slipping off, or have no support"
            )
    return state


def _spread(points: Floats) -> NDArray[np.bool_]:
    """Choose a few points, each as far as can be from those before it."""
    chosen, distance = np.zeros(len(points), dtype=bool), np.full(len(points), np.inf)
    for _ in range(_SPRINGS_A_CONTACT):
        chosen[farthest := distance.argmax()] = True
        distance = np.minimum(distance, np.linalg.norm(points - points[farthest], axis=1))
    return chosen


class _Bodies:
    """The linear bodies, factorised once and reduced to their interfaces."""

    def __init__(self, model: Model) -> None:
        self.model = model
        self.interfaces = [interface(model, contact) for contact in model.contacts]
        self.matrix, self.basis = stiffness(model), free_basis(model)
        self.rows = sparse.vstack([face.rows for face in self.interfaces], format="csr")
        counts = [len(face.nodes) for face in self.interfaces]
        self.friction = np.repeat([contact.friction for contact in model.contacts], counts)
        bonded = np.repeat([contact.bonded for contact in model.contacts], counts)
        used = np.tile(((self.friction > 0) | bonded)[:, None], model.space.components)
        used[:, 0] = True

        modulus = min(material.youngs_modulus for material in model.materials.values())
        local = np.concatenate([modulus * face.areas / face.spacing for face in self.interfaces])
        sprung = np.concatenate([_spread(model.mesh.points[f.nodes]) for f in self.interfaces])
        springs = (0.1 * local * sprung)[:, None] * used
        self.drift = (_DRIFT_SPRING * local * sprung)[:, None] * ~used
        self.springs = springs + self.drift
        self.slack = np.zeros(used.shape)  # the sliding at which the drift springs are relaxed

        rows = (self.rows @ self.basis).tocsr()
        tied = rows[self.springs.ravel() > 0]
        ties = tied.T @ sparse.diags_array(self.springs[self.springs > 0]) @ tied
        held = (self.basis.T @ (self.matrix @ self.basis) + ties).tocsr()
        self.factor, compliance = condense(held, rows[used.ravel()])
        gaps = np.concatenate([face.gaps for face in self.interfaces])
        self.reduced = Reduced(compliance, used, springs, 0.1 * local[:, None], gaps, bonded)

    def relative(self, displacement: Floats) -> Floats:
        """Separation and sliding (node, row)."""
        return np.asarray(self.rows @ displacement.ravel()).reshape(self.springs.shape)

    def displacement(self, applied: Floats, imposed: Floats, mu: Floats) -> Floats:
        """The displacement (node, component) of the sprung bodies."""
        across = mu - self.springs * self.relative(imposed) + self.drift * self.slack
        forces = applied.ravel() - self.matrix @ imposed.ravel() + self.rows.T @ across.ravel()
        free = self.factor.solve(self.basis.T @ forces)
        return imposed + np.asarray(self.basis @ free).reshape(imposed.shape)

    def solution(
        self, steps: Sequence[LoadStep], applied: Floats, imposed: Floats, state: State
    ) -> Solution | None:
        """None if the drift springs carry load. They are then relaxed where they stand."""
        displacement = self.displacement(applied, imposed, state.mu)
        w = self.relative(displacement)
        drift, floor = self.drift * (w - self.slack), rounding_floor(self.matrix, displacement)
        acting = max(np.abs(state.forces).sum(), np.abs(applied).sum(), floor)
        if np.abs(drift).sum() > _MOST_DRIFT_FORCE * acting:
            self.slack = w
            return None
        loaded = applied + (self.rows.T @ (state.forces - drift).ravel()).reshape(applied.shape)
        reactions = (self.matrix @ displacement.ravel()).reshape(applied.shape) - loaded
        checks = check_equilibrium(self.model, self.basis, loaded, reactions, floor)
        contacts = {
            face.contact.slave: self._state(face, own, w, state) for face, own in self._spans()
        }
        return Solution(self.model, steps, displacement, reactions, checks, contacts)

    def _spans(self) -> Iterator[tuple[Interface, slice]]:
        start = 0
        for face in self.interfaces:
            yield face, slice(start, start + len(face.nodes))
            start += len(face.nodes)

    def _state(self, face: Interface, own: slice, w: Floats, state: State) -> ContactState:
        forces, tangents = state.forces[own], face.frames[:, 1:]
        pressure = forces[:, 0] / face.areas
        return ContactState(
            nodes=face.nodes,
            points=self.model.mesh.points[face.nodes],
            areas=face.areas,
            pressure=pressure,
            shear=np.einsum("nr,nrc->nc", forces[:, 1:] / face.areas[:, None], tangents),
            gap=np.where(pressure > 0, 0.0, face.gaps + w[own, 0]),
            sliding=np.einsum("nr,nrc->nc", w[own, 1:], tangents),
            slipping=state.slipping[own],
            forces=(face.slave_rows.T @ forces.ravel()).reshape(-1, self.model.space.components),
        )
