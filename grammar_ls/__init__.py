"""Finds, explains and repairs LL(1) conflicts. What is exported here is the whole public API."""

from grammar_ls.api import Analysis, Diagnostic, Fix, GrammarError, Rule, analyze, check, fix
from grammar_ls.version import VERSION as __version__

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
