"""The reference line, triangle and tetrahedron: quadratic shape functions, and rules to integrate.

scikit-fem has both, and the tests hold ours against it. But it takes longer to import than a small
model takes to solve.
"""

import math
from functools import cache
from itertools import permutations, product

import numpy as np

from ..meshes.mesh import TETRAHEDRON_EDGES, Floats

#: The two corners between which each node lies. A corner lies between itself and itself.
_ENDS = {
    dimension: np.array([*((i, i) for i in range(dimension + 1)), *TETRAHEDRON_EDGES[:edges]]).T
    for dimension, edges in ((1, 1), (2, 3), (3, 6))
}

#: Symmetric rules by dimension and degree; those of degrees 4 and 6 are Dunavant's. A point stands
#: for all its permutations, and is given by its first barycentric coordinates and its weight.
_SYMMETRIC: dict[tuple[int, int], dict[tuple[float, ...], float]] = {
    (2, 2): {(1 / 6,) * 2: 1 / 3},
    (2, 4): {
        (0.445948490915965,) * 2: 0.223381589678011,
        (0.091576213509771,) * 2: 0.109951743655322,
    },
    (2, 6): {
        (0.249286745170910,) * 2: 0.116786275726379,
        (0.063089014491502,) * 2: 0.050844906370207,
        (0.310352451033784, 0.053145049844817): 0.082851075618374,
    },
    (3, 2): {((5 - math.sqrt(5)) / 20,) * 3: 1 / 4},
}


def reference_nodes(dimension: int) -> Floats:
    """The nodes, one a row."""
    return np.asarray(np.eye(dimension + 1, dimension, -1)[_ENDS[dimension]].mean(axis=0))


def shapes(local: Floats) -> tuple[Floats, Floats]:
    """Shape functions (point, node) and their derivatives (point, node, local direction)."""
    first, second = _linear_factors(local.shape[1])
    left, right = (factor[:, 0] + local @ factor[:, 1:].T for factor in (first, second))
    return left * right, right[..., None] * first[:, 1:] + left[..., None] * second[:, 1:]


@cache
def _linear_factors(dimension: int) -> tuple[Floats, Floats]:
    """Each shape function is a product of two: L · (2 L − 1) at a corner, L · 4 L′ between two.

    L is a barycentric coordinate. A factor is given by its value at the origin, and its slopes.
    """
    barycentric = np.eye(dimension + 1)
    barycentric[0, 1:] = -1
    first, second = barycentric[_ENDS[dimension]]
    at_corner = (first == second).all(axis=1, keepdims=True)
    return first, np.where(at_corner, 2 * second - np.eye(1, dimension + 1), 4 * second)


@cache
def quadrature(dimension: int, degree: int) -> tuple[Floats, Floats]:
    """Points, one a row, and weights that integrate a polynomial of this degree exactly."""
    if (dimension, degree) not in _SYMMETRIC:
        return _collapsed_gauss(dimension, degree)
    rule = {
        point[1:]: weight / math.factorial(dimension)
        for shares, weight in _SYMMETRIC[dimension, degree].items()
        for point in permutations((1 - sum(shares), *shares))
    }
    return np.array(list(rule)), np.array(list(rule.values()))


def _collapsed_gauss(dimension: int, degree: int) -> tuple[Floats, Floats]:
    """Gauss's rule on a cube, each of whose axes is shortened to what those before it leave."""
    roots, weights = np.polynomial.legendre.leggauss((degree + dimension + 1) // 2)
    chosen = np.array(list(product(range(len(roots)), repeat=dimension)))
    cube = (roots[chosen] + 1) / 2
    left = np.cumprod(1 - cube, axis=1) / (1 - cube)
    return cube * left, (weights[chosen] / 2 * left).prod(axis=1)
