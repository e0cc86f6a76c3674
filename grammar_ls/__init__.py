"""Finds, explains and repairs LL(1) conflicts. What is exported here is the whole public API."""

from typing import TYPE_CHECKING

from grammar_ls.version import VERSION as __version__

if TYPE_CHECKING:
    from grammar_ls.api import Analysis, Diagnostic, Fix, GrammarError, Rule, analyze, check, fix

__all__ = [
    "Analysis",
    "Diagnostic",
    "Fix",
    "GrammarError",
    "Rule",
    "__version__",
    "analyze",
    "check",
    "fix",
]


def __getattr__(name: str) -> object:
    """The API is loaded on first use, as every command imports this file and none needs it."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from grammar_ls import api

    return getattr(api, name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
