"""The LR methods by name. It stands alone, so that naming a method imports no algorithm."""

from typing import Literal, TypeAlias

Method: TypeAlias = Literal["lr0", "slr", "lalr", "lr1"]
TITLES: dict[Method, str] = {"lr0": "LR(0)", "slr": "SLR(1)", "lalr": "LALR(1)", "lr1": "LR(1)"}
"""From the weakest method to the strongest."""
