"""Which names a `*`, `+` or `?` is an operator on, in a file that leaves its signs bare.

Who writes `( a b )*` also means a loop by `ID*`. But `R -> R*` is a rule of a grammar of patterns.
"""

from grammar_ls.dialects.plain.facts import Clue, Evidence, Guess
from grammar_ls.syntax.statement import Statement
from grammar_ls.syntax.style import Style
from grammar_ls.syntax.tree import CloseCall


def are_terminals(evidence: Evidence) -> bool:
    """Each such sign follows the head of its own rule, and the file has no other loops."""
    others = evidence[Clue.STARRED_GROUP] + evidence[Clue.QUOTED_PUNCTUATION]
    return not others and 0 < evidence[Clue.OWN_POSTFIX] == evidence[Clue.POSTFIX]


def guess(evidence: Evidence, style: Style, stated: Statement) -> Guess:
    is_bnf = style.notation == "bnf"
    if stated.token_operators is not None or stated.notation:
        on_names = stated.name_operators or not is_bnf
        on_tokens = bool(stated.token_operators) and is_bnf
        return Guess(style._replace(name_operators=on_names, token_operators=on_tokens), [])
    if is_bnf and are_terminals(evidence):
        signs = Clue.BARE_PUNCTUATION, Clue.IDLE_PARENTHESES, Clue.INFIX
        has_other_signs = any(evidence[clue] for clue in signs)
        close_calls = [] if has_other_signs else [CloseCall("postfix-as-terminal", "*")]
        return Guess(style._replace(name_operators=False), close_calls)
    is_idle = (
        evidence[Clue.OWN_POSTFIX] or 0 < evidence[Clue.IDLE_POSTFIX] == evidence[Clue.POSTFIX]
    )
    is_open = is_idle and style.notation != "letters" and not evidence[Clue.QUOTED_PUNCTUATION]
    on_tokens = evidence[Clue.STARRED_GROUP] > 0 and is_bnf
    close_calls = [CloseCall("postfix-as-operator", "*")] if is_open else []
    return Guess(style._replace(token_operators=on_tokens), close_calls)
