"""Every error once, with a partial tree."""

import pytest

from tests.support.damage import PROGRAMS, recovery_rates
from tests.support.generated import attempt, leaves, load
from tests.support.grammars import cases

LINES = "Prog -> Line Prog | ε\nLine -> say name ;"
BLOCKS = """
    Block = "{" Stmt* "}"
    Stmt = "id" "=" Sum ";" | "if" "(" Sum ")" Block | Block
    Sum = Term ("+" Term)*
    Term = "id" | "n" | "(" Sum ")"
""".replace("\n    ", "\n")


@pytest.mark.parametrize(
    ("grammar", "marked"),
    [
        (LINES, "say ‸; say name ; say name ‸name ;"),
        (LINES, "say ‸; say ‸; say name‸"),
        (LINES, "‸; say name ; ‸? ? say name ; say ‸;"),
        (BLOCKS, "{ id = ‸; id = ‸; id = n ‸id = n ; id ‸n ; }"),
        (BLOCKS, "{ if ( id ‸{ id = n + ‸; } id = ( n ‸; }"),
        (BLOCKS, "{ id = n ‸= ( n ; n ) ; id = ‸+ n ; }"),
        (BLOCKS, "{ { { id = n ;‸"),
        ("%nonassoc <\nE -> E < E | n", "n < n ‸< n"),
    ],
)
def test_each_error_is_reported_once(grammar, marked):
    pieces = marked.split("‸")
    columns = [len("".join(pieces[:count])) + 1 for count in range(1, len(pieces))]
    assert [error.column for error in attempt(load(grammar), "".join(pieces))[1]] == columns


def test_the_first_error_is_raised_with_the_others_and_the_tree():
    module = load(LINES)
    with pytest.raises(module.ParseError) as raised:
        module.parse("say ;\nsay name name ;")
    first = raised.value
    assert (first.line, first.column, first.expected) == (1, 5, ("name",))
    assert first.errors[0] is first
    assert str(first.errors[1]) == "line 2, column 10: expected ';' but found 'name'"
    found = [(leaf.kind, isinstance(leaf, module.Missing)) for leaf in leaves(first.tree)]
    assert found[:3] == [("say", False), ("name", True), (";", False)]
    assert [kind for kind, _ in found[3:]] == ["say", "name", ";"]


def test_a_rule_s_own_method_raises_at_once():
    module = load(LINES)
    assert module.Parser("say name ;").parse_Line().rule == "Line"
    with pytest.raises(module.ParseError, match="column 5"):
        module.Parser("say ;").parse_Line()


@pytest.mark.parametrize("name", PROGRAMS)
def test_one_damaged_token_mostly_gives_one_error_and_hides_no_later_one(name):
    once, later = recovery_rates(load(cases("languages")[name]["text"]), PROGRAMS[name], 100)
    assert once > 0.75 and later > 0.85
