"""The manual's page on diagnostics, which ships with the package so that it can be read offline."""

from functools import cache
from pathlib import Path


@cache
def path() -> Path:
    package = Path(__file__).resolve().parent.parent
    shipped = package / "diagnostics.md"
    return shipped if shipped.exists() else package.parent / "docs" / "diagnostics.md"


@cache
def link(code: str) -> str:
    return f"{path().as_uri()}#{code}"


def entry(code: str) -> str:
    """The section of one code, as Markdown."""
    sections = path().read_text(encoding="utf-8").split("\n## ")
    return "## " + next(section for section in sections if section.startswith(f"{code}\n")).strip()
