"""Reads a field between the nodes of a curved mesh, and the stress gradient under a surface."""

from collections.abc import Callable

import numpy as np

from ..meshes.mesh import Floats, Indices, Mesh
from .simplex import shapes

_CANDIDATES = 64
_NEWTON_STEPS = 4


def interpolate(mesh: Mesh, nodal: Floats, points: Floats) -> Floats:
    """The values (point, ...) of a nodal field. A point just outside takes the nearest cell's."""
    near = _nearest_cells(mesh, points)
    cells = mesh.cells[near.ravel()]
    nodes, targets = mesh.points[cells], points.repeat(near.shape[1], axis=0)
    sides = (nodes[:, 1 : mesh.dimension + 1] - nodes[:, :1]).transpose(0, 2, 1)
    local = np.asarray(np.linalg.solve(sides, (targets - nodes[:, 0])[..., None])[..., 0], float)
    close = _outside(local) < 0.5  # further out, a curved cell's mapping may fold over
    for _ in range(_NEWTON_STEPS):
        values, derivatives = shapes(local[close])
        miss = targets[close] - np.einsum("pn,pnd->pd", values, nodes[close])
        tangents = nodes[close].transpose(0, 2, 1) @ derivatives
        local[close] += np.linalg.solve(tangents, miss[..., None])[..., 0]
    best = _outside(local).reshape(near.shape).argmin(axis=1) + near.shape[1] * np.arange(len(near))
    return np.asarray(np.einsum("pn,pn...->p...", shapes(local[best])[0], nodal[cells[best]]))


def _nearest_cells(mesh: Mesh, points: Floats) -> Indices:
    """(point, candidate). For the few points that we read, a tree costs more than it saves."""
    centres = mesh.points[mesh.cells.T].mean(axis=0)
    count = min(_CANDIDATES, len(centres))
    distances = (np.einsum("cd,cd->c", away := centres - point, away) for point in points)
    return np.array([distance.argpartition(count - 1)[:count] for distance in distances])


def _outside(local: Floats) -> Floats:
    """How far local points lie outside the reference simplex; negative inside it."""
    return np.asarray(np.maximum(-local.min(axis=1), local.sum(axis=1) - 1))


def relative_gradient(
    mesh: Mesh, stress: Floats, measure: Callable[[Floats], Floats], point: Floats, inward: Floats
) -> float:
    """−(dσ/dn)/σ in 1/mm at a `point` of the surface, where σ is `measure` of the nodal `stress`.

    σ is read from `point` to `point + inward`. Under a notch 1/σ rises almost linearly, so a fit to
    it gives a far better slope than one to σ: a parabola on a plane mesh, and a line on the coarser
    and noisier solid one. A rising stress counts as 0.
    """
    shares = np.linspace(0, 1, 9)
    values = measure(interpolate(mesh, stress, point + shares[:, None] * inward))
    if values[0] <= 0:
        return 0.0
    degree = 2 if mesh.dimension == 2 else 1
    *_, slope, surface = np.polyfit(shares, 1 / np.maximum(values / values[0], 0.1), degree)
    return max(float(slope / surface / np.linalg.norm(inward)), 0.0)
