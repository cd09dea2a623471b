"""Quadratic isoparametric simplices, mapped many cells at a time."""

from dataclasses import dataclass

import numpy as np

from ..meshes.mesh import Floats, Mesh
from .model import Model, SolverError, Space
from .simplex import quadrature, reference_nodes, shapes


@dataclass(frozen=True)
class CellPoints:
    """The same local points in many cells."""

    values: Floats  # (point, node)
    gradients: Floats  # (cell, point, node, direction)
    positions: Floats  # (cell, point, direction)
    jacobian: Floats  # (cell, point)


def map_cells(nodes: Floats, local: Floats) -> CellPoints:
    """Map `local` points into cells whose node coordinates are `nodes` (cell, node, direction)."""
    values, derivatives = shapes(local)
    tangents = _tangents(nodes, derivatives)
    adjugate = _adjugate(tangents)
    jacobian = np.einsum("...i,...i->...", adjugate[..., 0, :], tangents[..., 0])
    if not (jacobian > 0).all():
        raise SolverError("an element is inside out: its Jacobian is not positive")
    # One long product for each point is several times quicker than a short one for each cell.
    inverse = (adjugate / jacobian[..., None, None]).transpose(1, 2, 0, 3)
    gradients = derivatives @ inverse.reshape(*local.shape, -1)
    gradients = gradients.reshape(*values.shape, len(nodes), -1).transpose(2, 0, 1, 3)
    return CellPoints(values, gradients, values @ nodes, jacobian)


def _tangents(nodes: Floats, derivatives: Floats) -> Floats:
    """(cell, point, direction, local direction)."""
    return np.tensordot(nodes, derivatives, (1, 1)).swapaxes(1, 2)


def _adjugate(matrices: Floats) -> Floats:
    """Of many 2 × 2 or 3 × 3 matrices, for which LAPACK is several times slower."""
    if matrices.shape[-1] == 2:
        return matrices[..., ::-1, ::-1].swapaxes(-1, -2) * np.array([[1, -1], [-1, 1]])
    columns = matrices.swapaxes(-1, -2)
    return np.cross(columns[..., [1, 2, 0], :], columns[..., [2, 0, 1], :])


@dataclass(frozen=True)
class FacetPoints:
    """The same local points in many facets."""

    values: Floats  # (point, node)
    positions: Floats  # (facet, point, direction)
    normals: Floats  # (facet, point, direction), outward
    jacobian: Floats  # (facet, point)


def map_facets(nodes: Floats, local: Floats) -> FacetPoints:
    """Map `local` points into facets with the coordinates `nodes` (facet, node, direction)."""
    values, derivatives = shapes(local)
    normals = area_vectors(_tangents(nodes, derivatives))
    jacobian = np.linalg.norm(normals, axis=-1)
    return FacetPoints(values, values @ nodes, normals / jacobian[..., None], jacobian)


def outward_normals(mesh: Mesh, region: str) -> Floats:
    """The unit normals at `mesh.nodes(region)`."""
    facets, normals = mesh.boundaries[region], np.zeros_like(mesh.points)
    mapped = map_facets(mesh.points[facets], reference_nodes(mesh.dimension - 1))
    np.add.at(normals, facets, mapped.normals)
    normals = normals[mesh.nodes(region)]
    return np.asarray(normals / np.linalg.norm(normals, axis=1, keepdims=True))


def area_vectors(tangents: Floats) -> Floats:
    """Outward normals, as long as the Jacobian, from tangents (..., direction, local direction)."""
    if tangents.shape[-1] == 1:
        return np.stack([tangents[..., 1, 0], -tangents[..., 0, 0]], axis=-1)
    return np.cross(tangents[..., 0], tangents[..., 1])


def depth(model: Model, positions: Floats) -> Floats:
    """What turns a measure in the mesh into one of the part: 2πr, a thickness, or 1.

    In RING_1 it is πr, the integral of r cos²θ.
    """
    if model.space.is_ring:
        return (np.pi if model.space is Space.RING_1 else 2 * np.pi) * positions[..., 0]
    return np.full(positions.shape[:-1], 1.0 if model.space is Space.SOLID else model.thickness)


def boundary_points(model: Model, region: str) -> tuple[FacetPoints, Floats]:
    """A boundary's integration points, and the area (facet, point) that each stands for."""
    mesh = model.mesh
    local, weights = quadrature(mesh.dimension - 1, 6)
    points = map_facets(mesh.points[mesh.boundaries[region]], local)
    return points, weights * points.jacobian * depth(model, points.positions)
