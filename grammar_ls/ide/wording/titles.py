"""The titles of the actions that repair a grammar."""

from grammar_ls.analysis.greedy import DanglingElse
from grammar_ls.ide.wording import phrases
from grammar_ls.ide.wording.operators import binding_order, operator_list
from grammar_ls.model.source import Source
from grammar_ls.rewrite.text.usual_precedence import Row

REMOVE_DUPLICATE = "Remove the duplicate alternative"
MAKE_FILE_LL1 = "Make the whole grammar LL(1)"
FIX_ALL = "Fix all in this file: make the grammar LL(1)"
DECLARE_ONLY = "Only declare that precedence, to adjust it first"
NARROWS = " (%nonassoc narrows the language)"
NARROWS_AS_YACC = " (what Yacc rejects will be rejected)"
NARROWS_STRICTLY = " (an open-ended operand will need brackets)"
NOTHING_FOUND = "the search found no rewrite that removes a conflict here"

_LONGEST_ORDER = 60


def remove_recursion(name: str) -> str:
    return f"Remove left recursion from {name}"


def left_factor(name: str) -> str:
    return f"Left-factor {name}"


def make_rule_ll1(name: str) -> str:
    return f"Make {name} LL(1)"


def make_strict(name: str) -> str:
    return f"Make {name} strictly LL(1){NARROWS_STRICTLY}"


def reach_right(source: Source, openers: tuple[str, ...]) -> str:
    return f"Let {operator_list(source, openers)} reach as far right as possible"


def cascade(name: str) -> str:
    return f"Rewrite {name} by precedence"


def usual_repair(source: Source, name: str, table: list[Row]) -> str:
    order = binding_order(source, table, _LONGEST_ORDER)
    return f"{make_rule_ll1(source.spell(name))} with the usual precedence: {order}"


def start_table(source: Source, unknown: tuple[str, ...]) -> str:
    return f"Start a precedence table for {operator_list(source, unknown)}, for you to put in order"


def nearest_else(source: Source, words: DanglingElse) -> str:
    opener, word = (phrases.token(source, terminal) for terminal in words)
    return f"Give each {word} to the nearest {opener}"
