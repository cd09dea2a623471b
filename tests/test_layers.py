"""Imports point one way, and each heavy library has one home."""

import ast
import importlib.util
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]

#: The modules of other folders that a folder may import, by how their names start.
MAY_IMPORT = {
    "analytic": (),
    "meshes": (),
    "fem": ("meshes.mesh", "meshes.bricks", "meshes.outline", "meshes.extrude"),  # none has gmsh
    "cases": ("analytic", "meshes", "fem"),
    "reports": (
        *("cases.result", "cases.figures", "cases.rows", "cases.sweeps", "cases.choosing"),
        *(
            "cases.errors",
            "cases.units",
            "cases.kinds",
            "analytic.formula",
            "fem.volume",
            "fem.stress",
        ),
    ),
}
HOMES = {
    "gmsh": "meshes",
    "cvxopt": "fem",
    "pypardiso": "fem",
    "pint": "cases",
    "pydantic": "cases",
    "pyvista": "reports",
    "jinja2": "reports",
    "typst": "reports",
    "typer": "shaftproof",
    "rich": "shaftproof",
    "distributed": "shaftproof",
}


def imports(folder):
    """Each file of a folder, with each name that it imports."""
    for path in (ROOT / folder).rglob("*.py"):
        parents = path.relative_to(ROOT).parts[folder == "shaftproof" : -1]
        package = ".".join(["shaftproof", *parents])
        for node in ast.walk(ast.parse(path.read_text())):
            if isinstance(node, ast.Import):
                yield from ((path.name, alias.name) for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                module = importlib.util.resolve_name(
                    "." * node.level + (node.module or ""), package
                )
                yield from ((path.name, f"{module}.{alias.name}") for alias in node.names)


@pytest.mark.parametrize("folder", MAY_IMPORT)
def test_imports_point_one_way(folder):
    allowed = tuple(f"shaftproof.{name}" for name in (folder, *MAY_IMPORT[folder]))
    ours = [(file, name) for file, name in imports(folder) if name.startswith("shaftproof.")]
    assert ours
    assert [(file, name) for file, name in ours if not name.startswith(allowed)] == []


@pytest.mark.parametrize("folder", [*MAY_IMPORT, "shaftproof"])
def test_each_library_has_one_home(folder):
    found = {(file, name.split(".")[0]) for file, name in imports(folder)}
    assert {(file, name) for file, name in found if HOMES.get(name, folder) != folder} == set()


@pytest.mark.parametrize("inside", [True, False])
def test_the_folders_import_under_our_name(tmp_path, inside):
    command = [sys.executable, "-c", "import shaftproof.fem.model, shaftproof.analytic.fits"]
    subprocess.run(command, cwd=ROOT if inside else tmp_path, check=True)
