"""Prints pip's constraints for the oldest version that we allow of each dependency."""

import tomllib
from pathlib import Path

from packaging.requirements import Requirement

PROJECT = Path(__file__).parent.parent.parent / "pyproject.toml"


def dependencies():
    declared = tomllib.loads(PROJECT.read_text(encoding="utf-8"))["project"]["dependencies"]
    return list(map(Requirement, declared))


def lowest(requirement):
    (version,) = (s.version for s in requirement.specifier if s.operator in (">=", "=="))
    return version


if __name__ == "__main__":
    for requirement in dependencies():
        print(f"{requirement.name}=={lowest(requirement)}")
