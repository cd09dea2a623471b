"""Linear elasticity in every space: strains, Hooke's law and the stiffness matrix."""

from collections.abc import Iterator

import numpy as np
from scipy import sparse

from ..meshes.mesh import Floats, Indices
from .elements import CellPoints, depth, map_cells
from .memory import require
from .model import Elastic, Model, Space
from .simplex import quadrature

#: The pair of axes behind each of the six components of a stress or a strain.
VOIGT = ((0, 0), (1, 1), (2, 2), (0, 1), (1, 2), (0, 2))

_BATCH = 2000  # cells at a time, which bounds the memory of assembly
_BYTES_AN_ENTRY = 16  # of the cells' matrices, to assemble them and apply the supports


def hooke(material: Elastic, space: Space) -> Floats:
    """D in σ = D ε, with engineering shear strains."""
    shear, nu = material.shear_modulus, material.poisson_ratio
    plane_stress = space is Space.PLANE_STRESS or material.slit
    normals = 2 if plane_stress else 3
    matrix = np.diag([0, 0, 0, shear, shear, shear])
    lame = 2 * shear * nu / (1 - nu if plane_stress else 1 - 2 * nu)
    matrix[:normals, :normals] = lame + 2 * shear * np.eye(normals)
    return matrix


def shape_terms(space: Space, points: CellPoints) -> Floats:
    """What strains are made of (cell, point, node, term): ∇N, and in a ring also N/r."""
    if not space.is_ring:
        return points.gradients
    over_r = points.values / points.positions[..., :1]
    return np.concatenate([points.gradients, over_r[..., None]], axis=-1)


def strain_rule(space: Space) -> Floats:
    """What each of the `shape_terms` of each component adds to a strain (strain, term, component).

    In a ring of harmonic n, the hoop direction adds to the plane strains:
    ε_θ = (u_r + n u_θ)/r,  γ_zθ = ∂u_θ/∂z − n u_z/r,  γ_rθ = ∂u_θ/∂r − (u_θ + n u_r)/r.
    """
    rule = np.zeros((6, 3, 3))
    for row, (i, j) in enumerate(VOIGT):
        rule[row, i, j] = rule[row, j, i] = 1
    if space.is_ring:
        n = int(space is Space.RING_1)
        rule[2, 2], rule[4, 2], rule[5, 2] = (1, 0, n), (0, -n, 0), (-n, 0, -1)
    return rule[:, : 3 if space.is_ring else space.components, : space.components]


def strain_operator(space: Space, points: CellPoints) -> Floats:
    """B (cell, point, strain, unknown) in ε = B u."""
    operator = shape_terms(space, points)[:, :, None] @ strain_rule(space)
    return operator.reshape(*operator.shape[:3], -1)


def batches(model: Model) -> Iterator[tuple[str, Indices]]:
    """Cell numbers in batches, each within the part named."""
    for part, numbers in model.mesh.parts.items():
        for start in range(0, len(numbers), _BATCH):
            yield part, numbers[start : start + _BATCH]


def integration_points(model: Model, numbers: Indices) -> tuple[CellPoints, Floats]:
    """The cells' integration points, and the volume (cell, point) that each stands for."""
    mesh = model.mesh
    local, weights = quadrature(mesh.dimension, 2 if mesh.dimension == 3 else 4)
    points = map_cells(mesh.points[mesh.cells[numbers]], local)
    return points, weights * points.jacobian * depth(model, points.positions)


def stiffness(model: Model) -> sparse.csr_array:
    """K = ∫ Bᵀ D B dV. The unknowns are numbered node by node."""
    cells, count, k = model.mesh.cells, len(model.mesh.points), model.space.components
    require(_BYTES_AN_ENTRY * len(cells) * (cells.shape[1] * k) ** 2, model.dofs)
    pairs, slots = np.unique(cells[:, :, None] * count + cells[:, None, :], return_inverse=True)
    blocks = np.zeros(len(pairs) * k * k)
    for part, numbers in batches(model):
        entries = slots[numbers][..., None] * k * k + np.arange(k * k)
        np.add.at(blocks, entries.ravel(), _cell_matrices(model, part, numbers).ravel())
    rows = np.searchsorted(pairs, np.arange(count + 1) * count).astype(np.int32)
    columns = (pairs % count).astype(np.int32)
    matrix = sparse.bsr_array((blocks.reshape(-1, k, k), columns, rows), shape=(count * k,) * 2)
    return matrix.tocsr()


def _cell_matrices(model: Model, part: str, numbers: Indices) -> Floats:
    """(cell × node × node, component × component).

    B is mostly zeros, and D is constant. So the products of the shape terms are integrated first.
    """
    points, volumes = integration_points(model, numbers)
    terms, rule = shape_terms(model.space, points), strain_rule(model.space)
    cells, count, nodes, t = terms.shape
    terms = terms.reshape(cells, count, -1)
    products = (terms.swapaxes(1, 2) @ (terms * volumes[..., None])).reshape(-1, nodes, t, nodes, t)
    moduli = np.einsum("spi,st,tqj->pqij", rule, hooke(model.materials[part], model.space), rule)
    return np.asarray(products.swapaxes(2, 3).reshape(-1, t * t) @ moduli.reshape(t * t, -1))


def rigid_motions(space: Space, points: Floats) -> Floats:
    """The displacements (point, component, 6) of unit shifts along, and turns about, x, y and z.

    A motion that the space does not hold is zero. The work of a load on them is its resultant.
    """
    motions = np.zeros((len(points), 3, 6))
    if space is Space.RING_1:
        r, z = points.T
        motions[:, :, 0] = (1, 0, -1)
        motions[:, :, 4] = np.column_stack([z, -r, -z])
    elif space.is_ring:
        motions[:, 1, 2] = 1
        motions[:, 2, 5] = points[:, 0]
    else:
        positions = np.pad(points, ((0, 0), (0, 3 - points.shape[1])))
        motions[:, :, :3] = np.eye(3)
        motions[:, :, 3:] = np.cross(np.eye(3), positions[:, None, :]).transpose(0, 2, 1)
    return motions[:, : space.components]
