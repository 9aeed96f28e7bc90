"""Imports point inward, toward model/, and the public names are those that the manual lists."""

import ast
import re

import lfgalign
from tests.support.data import ROOT

CORE = {"model", "refinding", "version"}
MAY_IMPORT = {
    "model": set(),
    "version": set(),
    "search": set(),
    "refinding": {"model"},
    "formats": CORE,
    "evidence": CORE,
    "learning": CORE | {"evidence"},
    "link_model": CORE | {"evidence", "learning"},
    "pairing": {"model", "evidence"},
    "projection": {"model", "evidence", "link_model"},
    "methods": CORE | {"search", "evidence", "learning", "link_model", "projection"},
    "evaluation": CORE | {"formats"},
    "pipeline": CORE | {"formats", "evidence", "learning", "link_model", "methods", "pairing"},
    "findings": CORE | {"formats", "pipeline", "projection"},
    "view": CORE | {"formats", "evaluation", "findings"},
    "review": CORE | {"findings", "formats", "pipeline", "view"},
    "api": CORE | {"formats", "pipeline", "findings", "view"},
}


def imported_parts(path):
    """The parts of the package that a module imports, in whatever way and at whatever depth."""
    names = []
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom):
            assert node.level == 0, f"{path} has a relative import"
            names += [f"{node.module}.{alias.name}" for alias in node.names]
        elif isinstance(node, ast.Import):
            names += [alias.name for alias in node.names]
    parts = set()
    for name in names:
        package, part, *_ = f"{name}.__init__".split(".")
        if package == "lfgalign":
            parts.add(part)
    return parts


def test_imports_point_inward():
    package = ROOT / "lfgalign"
    for path in package.rglob("*.py"):
        part = path.relative_to(package).parts[0].removesuffix(".py")
        if part not in ("cli", "__init__", "__main__"):
            assert imported_parts(path) <= MAY_IMPORT[part] | {part}, path


def test_the_public_names_exist_and_are_documented():
    manual = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")
    for name in lfgalign.__all__:
        assert getattr(lfgalign, name) and re.search(rf"`{name}\b", manual), name
