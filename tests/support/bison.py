"""GNU Bison as an oracle. Its XML report gives the states, and a driver runs its tables.

`rules` maps a name to its bodies. A body may end with a `Prec`.
"""

import re
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree

import pytest

needs_bison = pytest.mark.skipif(
    not shutil.which("bison"), reason="bison is not installed (Debian: bison)"
)


class Prec(NamedTuple):
    terminal: str


def yacc_text(rules, levels=()):
    """The grammar for Bison, and the name that each symbol has there."""
    names = {name: f"n{number}" for number, name in enumerate(rules)}

    def word(symbol):
        if isinstance(symbol, Prec):
            return f"%prec {word(symbol.terminal)}"
        return names.setdefault(symbol, f"t{len(names)}")

    lines = [
        f"{names[name]}: {' | '.join(' '.join(map(word, body)) for body in bodies)};"
        for name, bodies in rules.items()
    ]
    table = [f"%{kind} {' '.join(map(word, terminals))}" for kind, terminals in levels]
    tokens = [f"%token {name}" for symbol, name in names.items() if symbol not in rules]
    return "\n".join([*tokens, *table, "%%", *lines, ""]), names


class Bison:
    def __init__(self, rules, levels=(), method="lalr"):
        text, names = yacc_text(rules, levels)
        self._symbols = {name: symbol for symbol, name in names.items()} | {"$end": "$"}
        kind = {"lalr": "lalr", "lr1": "canonical-lr"}[method]
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "g.y").write_text(text)
            Path(folder, "none.m4").write_text("")  # An empty skeleton: only the report is wanted.
            options = [f"-Dlr.type={kind}", "-Dlr.default-reduction=accepting", "-S", "./none.m4"]
            done = subprocess.run(
                ["bison", *options, "--xml=g.xml", "g.y"],
                cwd=folder,
                capture_output=True,
                text=True,
                env={"LC_ALL": "C", "PATH": str(Path(shutil.which("bison")).parent)},
            )
            assert Path(folder, "g.xml").exists(), done.stderr
            self._report = ElementTree.parse(Path(folder, "g.xml"))
        self.conflicts = tuple(
            sum(map(int, re.findall(rf"(\d+) {kind}/reduce conflict", done.stderr)))
            for kind in ("shift", "reduce")
        )
        self._states = self._report.findall("automaton/state")
        self.states = len(self._states) - 1
        """Without the one that Bison has after the end of input."""
        self._rules = {rule.get("number"): rule for rule in self._report.iter("rule")}

    def parse(self, tokens):
        """The tree as (name, children), nothing for an error, or `...` if the parser loops."""
        states, trees, rest = [0], [], ["$", *reversed(tokens)]
        for _ in range(100 + 100 * len(tokens)):
            if action := self._find(states[-1], "transition", rest[-1]):
                if rest[-1] == "$":
                    return trees[0]
                states.append(int(action["state"]))
                trees.append(rest.pop())
            elif action := self._find(states[-1], "reduction", rest[-1]):
                rule = self._rules[action["rule"]]
                name, kept = self._symbols[rule.findtext("lhs")], len(trees)
                kept -= len(rule.findall("rhs/symbol"))
                trees[kept:] = [(name, trees[kept:])]
                states[kept + 1 :] = [int(self._find(states[kept], "transition", name)["state"])]
            else:
                return None
        return ...

    def _find(self, state, tag, symbol):
        actions = self._states[state].find("actions")
        if any(self._symbols[error.get("symbol")] == symbol for error in actions.iter("error")):
            return None
        for action in actions.iter(tag):
            if (
                self._symbols.get(action.get("symbol")) == symbol
                and action.get("enabled") != "false"
            ):
                return action.attrib
        return None
