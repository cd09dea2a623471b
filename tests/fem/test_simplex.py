"""The reference elements, against scikit-fem's and against exact integrals."""

from itertools import product
from math import factorial, prod

import numpy as np
import pytest
import skfem

from shaftproof.fem.simplex import quadrature, reference_nodes, shapes


@pytest.mark.parametrize("stock", [skfem.ElementLineP2, skfem.ElementTriP2, skfem.ElementTetP2])
def test_the_shape_functions_are_scikit_fems(stock):
    element = stock()
    dimension = element.doflocs.shape[1]
    local = np.random.default_rng(0).random((7, dimension))
    values, derivatives = shapes(local)
    assert reference_nodes(dimension) == pytest.approx(element.doflocs)
    for node in range(len(element.doflocs)):
        value, gradient = element.lbasis(local.T, node)
        assert values[:, node] == pytest.approx(value)
        assert derivatives[:, node] == pytest.approx(gradient.T)


@pytest.mark.parametrize("dimension", [1, 2, 3])
@pytest.mark.parametrize("degree", range(1, 8))
def test_a_rule_is_exact_up_to_its_degree(dimension, degree):
    points, weights = quadrature(dimension, degree)
    for powers in product(range(degree + 1), repeat=dimension):
        if sum(powers) <= degree:
            exact = prod(map(factorial, powers)) / factorial(sum(powers) + dimension)
            assert weights @ (points**powers).prod(axis=1) == pytest.approx(exact, rel=1e-12)


def test_the_symmetric_rules_have_their_few_points():
    counts = [len(quadrature(*rule)[1]) for rule in ((2, 2), (2, 4), (2, 6), (3, 2))]
    assert counts == [3, 6, 12, 4]
