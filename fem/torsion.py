"""Saint-Venant torsion of a prism, solved on its cross-section.

The unknown is the warping function ω, so a section may have holes. For a twist θ per length,
the shear stress is G θ (∇ω + (−y, x)), and it does no work on any warping: ∫ τ · ∇v dA = 0.
"""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from ..meshes.mesh import Floats, Mesh
from .checks import LIMITS
from .elements import CellPoints, map_cells, outward_normals
from .model import SolverError
from .simplex import quadrature, reference_nodes
from .solvers import factorise


@dataclass(frozen=True, eq=False)
class TorsionSolution:
    """A cross-section under a torque of 1 N mm about z, whatever its material."""

    mesh: Mesh
    torsion_constant: float
    """J in T = G θ J, in mm⁴."""
    shear: Floats
    """τ_xz and τ_yz at the nodes."""
    checks: Mapping[str, float]

    @property
    def dofs(self) -> int:
        return len(self.mesh.points)

    def surface_shear(self, region: str) -> Floats:
        """The magnitude of the shear stress at `mesh.nodes(region)`, where it follows the edge."""
        shear, normal = self.shear[self.mesh.nodes(region)], outward_normals(self.mesh, region)
        return np.abs(shear[:, 0] * normal[:, 1] - shear[:, 1] * normal[:, 0])


def solve_torsion(mesh: Mesh) -> TorsionSolution:
    """The torsion constant and the shear stresses of a whole section, in one piece."""
    count, cells = len(mesh.points), mesh.cells
    nodes = (mesh.points - mesh.points.mean(axis=0))[cells]
    local, weights = quadrature(2, 4)
    points = map_cells(nodes, local)
    areas = weights * points.jacobian

    blocks = np.einsum("cp,cpid,cpjd->cij", areas, points.gradients, points.gradients)
    rows, columns = cells.repeat(6, axis=1).ravel(), np.tile(cells, 6).ravel()
    matrix = sparse.coo_array((blocks.ravel(), (rows, columns)), shape=(count, count)).tocsr()
    shares = np.einsum("cp,cpid,cpd->ci", areas, points.gradients, _turn(points))
    right = -np.bincount(cells.ravel(), shares.ravel(), count).astype(float)
    warping = np.concatenate([[0.0], factorise(matrix[1:, 1:]).solve(right[1:])])

    strain = _strain(points, warping[cells])
    constant = float(np.einsum("cp,cpd,cpd->", areas, strain, strain))
    torque = float(np.einsum("cp,cpd,cpd->", areas, strain, _turn(points)))
    checks = {
        "residual": float(np.abs(matrix @ warping - right).sum() / np.abs(shares).sum()),
        "balance": abs(torque / constant - 1),
    }
    for name, error in checks.items():
        if not error <= LIMITS[name]:
            raise SolverError(f"self-check failed: the {name} of the torsion is {error:.1e}")

    total = np.zeros((count, 2))
    np.add.at(total, cells, _strain(map_cells(nodes, reference_nodes(2)), warping[cells]))
    shear = total / np.bincount(cells.ravel())[:, None] / constant
    return TorsionSolution(mesh, constant, shear, checks)


def _turn(points: CellPoints) -> Floats:
    return points.positions[..., ::-1] * (-1, 1)


def _strain(points: CellPoints, warping: Floats) -> Floats:
    """The shear strain (cell, point, direction) for a unit twist."""
    return np.asarray(np.einsum("cpid,ci->cpd", points.gradients, warping) + _turn(points))
