"""The problems that the readers of tools' formats report."""

from typing import NamedTuple

from grammar_ls.ide.codes import Diagnostic
from grammar_ls.model.source import Source
from grammar_ls.support.limits import MAX_WILDCARD_TERMINALS


class Wording(NamedTuple):
    code: str
    """An `ambiguous-notation` is a doubt, and so travels with every result."""
    message: str
    """{0}, {1} and {2} are the problem's details as quotations; {name} is the first as it is."""
    help: str | None = None


_ERRORS = {
    "expected-sign": "expected {0}, but found {1}",
    "expected-name": "expected a name, but found {0}",
    "expected-symbol": "expected a symbol, but found {0}",
    "expected-terminal": "expected a terminal, but found {0}",
    "expected-characters": "expected a string, a character or a set declared above, but found {0}",
    "expected-declaration": "expected a declaration or `%%`, but found {0}",
    "expected-rule": "expected a rule, but found {0}",
    "ends-early": "the file ends too early; expected more after {0}",
    "missing-terminator": "expected {0} after this, to end the rule",
    "missing-end": "expected `END` and the grammar's name after this",
    "bare-sign": "expected a symbol, but found {0}; quote it if it is a terminal",
    "preprocessor": "{0} is for a preprocessor, which has to run before the grammar can be read",
    "defined-twice": "{0} has a rule above, and this format allows only one",
    "token-with-rule": "{0} is declared as a token, but has a rule",
    "unknown-template": "{0} with these arguments is no standard rule, such as `option(x)`",
    "no-start-rule": "{0} is the grammar's name, and so its start symbol, but has no rule",
}
_DOUBT = "ambiguous-notation"
_BY_THE_GRAMMAR = "each choice is judged by the grammar alone"

PROBLEMS: dict[str, Wording] = {
    **{kind: Wording("syntax-error", message) for kind, message in _ERRORS.items()},
    "predicate": Wording(
        _DOUBT,
        f"predicates such as {{0}} are ignored: {_BY_THE_GRAMMAR}",
        "they may settle conflicts that are reported here, and reject input that is accepted here",
    ),
    "resolver": Wording(
        _DOUBT,
        f"resolvers such as {{0}} are ignored: {_BY_THE_GRAMMAR}",
        "they may settle conflicts that are reported here",
    ),
    "non-greedy": Wording(
        _DOUBT,
        "non-greedy operators, as in {0}, are read as ordinary ones",
        "ANTLR settles their conflicts by leaving as early as it can",
    ),
    "inline": Wording(
        _DOUBT,
        "`%inline` is ignored: such a rule is analysed as a rule of its own",
        "the sentences are the same, but an LR table may have conflicts that Menhir's has not",
    ),
    "no-default-prec": Wording(
        _DOUBT, "{0} is ignored: an alternative has the precedence of its last terminal"
    ),
    "lost-precedence": Wording(
        _DOUBT,
        "no table of precedence can state this alternative's place, so a tree may not be ANTLR's",
        "a table has one level for a terminal; give this operator a token of its own",
    ),
    "unread-import": Wording(
        _DOUBT,
        "the parser rules of imports such as {0} are not read, so their names count as terminals",
        "copy those rules into this file to have them analysed",
    ),
    "unread-lexer": Wording(
        _DOUBT,
        "the lexer {0} could not be read, so a literal and its token's name count as two terminals",
        "put its `.g4` file into the folder of this one",
    ),
    "unread-patterns": Wording(
        "ignored-text",
        "the lexer {0} could not be read, so in an input each token matches its own name",
        "put its `.g4` file into the folder of this one",
    ),
    "no-pattern": Wording(
        "ignored-text",
        "lexer rules such as {0} have no pattern here, so an input cannot have their text",
        "a rule has none if it needs a mode, a predicate or recursion; its token matches its name",
    ),
    "lexer-grammar": Wording(
        "foreign-format",
        "this is an ANTLR lexer grammar, which has no parser rules to analyse",
        "give grammar-ls the parser grammar that uses it",
    ),
    "too-many-wildcards": Wording(
        "limit-exceeded",
        f"the wildcards stand for more terminals than the limit of {MAX_WILDCARD_TERMINALS:,}",
    ),
}
"""By `Problem.kind`. Each problem is shown as it is reported: none is merged with another."""


def advised(source: Source, diagnostic: Diagnostic) -> Diagnostic:
    """A file that is not edited in place has to be converted before it can be repaired."""
    if not (diagnostic.is_repairable and source.read_only_format):
        return diagnostic
    advice = f"write a `.grammar` with `grammar-ls convert`; for that file, {diagnostic.help}"
    return diagnostic._replace(help=advice, is_repairable=False)
