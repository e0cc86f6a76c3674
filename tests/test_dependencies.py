"""What the package imports is what it declares."""

import ast
import sys
from importlib.metadata import packages_distributions

from packaging.utils import canonicalize_name

from tests.support.lowest import PROJECT, dependencies

DATED = {"regex"}


def imported_packages():
    for path in (PROJECT.parent / "grammar_ls").rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Import):
                yield from (alias.name.partition(".")[0] for alias in node.names)
            elif isinstance(node, ast.ImportFrom) and not node.level:
                yield node.module.partition(".")[0]


def test_the_dependencies_are_the_imports():
    foreign = set(imported_packages()) - sys.stdlib_module_names - {"grammar_ls"}
    distributions = packages_distributions()
    needed = {canonicalize_name(distributions[package][0]) for package in foreign}
    assert needed == {requirement.name for requirement in dependencies()}


def test_each_dependency_has_both_bounds():
    for requirement in dependencies():
        operators = {specifier.operator for specifier in requirement.specifier}
        wanted = [{">="}] if requirement.name in DATED else [{">=", "<"}, {"=="}]
        assert operators in wanted, requirement
