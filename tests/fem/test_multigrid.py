"""The two-grid iteration against a factorisation, and the guard on memory."""

import numpy as np
import pytest

from shaftproof.fem import memory, multigrid, pardiso, solvers
from shaftproof.fem.linear import solve_linear
from shaftproof.fem.model import Cyclic, Elastic, Model, Pressure, Space, Spin, Support
from shaftproof.meshes.extrude import extrude
from shaftproof.meshes.outline import Outline
from shaftproof.meshes.plane import mesh_outlines
from shaftproof.meshes.sizing import Sizing


def sector(length, poisson_ratio=0.3):
    cos, sin = np.cos(0.6), np.sin(0.6)
    outline = (
        Outline("hub", (20, 0)).line((40, 0), "first").arc((40 * cos, 40 * sin), (0, 0), "rim")
    )
    outline = outline.line((20 * cos, 20 * sin), "second").arc((20, 0), (0, 0), "bore")
    mesh = extrude(mesh_outlines([outline], Sizing(4)), np.linspace(0, length, 5))
    mesh = mesh.with_boundary("base", None, lambda x: x[:, 2] == 0)
    around = Support("rim", lambda x: np.cross((0, 0, 1), x))
    held = [Cyclic("first", "second", 0.6), Support("base", (0, 0, 1)), around]
    return Model(mesh, Space.SOLID, {"hub": Elastic(210_000, poisson_ratio, 7.85e-9)}, held)


@pytest.mark.parametrize(("model", "factorised"), [((16,), 1), ((400, 0.4999), 2)])
def test_iterating_gives_what_factorising_gives(monkeypatch, model, factorised):
    """On long cells of a material that barely compresses, it gives up and factorises."""
    model, loads = sector(*model), ([Pressure("bore", 80)], [Spin(2000)], [])
    direct = solve_linear(model, *loads)
    sizes = []
    monkeypatch.setattr(multigrid, "suits", lambda mesh: True)
    monkeypatch.setattr(
        multigrid, "factorise", lambda a: sizes.append(a.shape) or solvers.factorise(a)
    )
    for exact, iterated in zip(direct, solve_linear(model, *loads), strict=True):
        assert iterated.stress == pytest.approx(exact.stress, abs=1e-5)
    assert len(sizes) == factorised


@pytest.mark.parametrize("solver", ["cholmod", "pardiso"])
def test_a_model_too_large_is_refused_before_it_is_factorised(monkeypatch, solver):
    if solver == "pardiso":
        pytest.importorskip("pypardiso")
    monkeypatch.setenv("SHAFTPROOF_SOLVER", solver)
    amounts = iter([1e12, 1e4])  # enough to assemble, and no more
    monkeypatch.setattr(memory, "_TRIFLE", 0)
    monkeypatch.setattr(memory, "available", lambda: next(amounts))
    monkeypatch.setattr(pardiso, "_FACTORISE", None)
    with pytest.raises(memory.TooLargeError, match=r"too large for this machine: [\d,]+ unknowns"):
        solve_linear(sector(16), [Pressure("bore", 80)])
