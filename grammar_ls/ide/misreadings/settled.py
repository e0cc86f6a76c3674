"""Whether a doubt is still open, once the whole file is known."""

from grammar_ls.analysis.verdict import Analysis
from grammar_ls.ide.misreadings import MOST_RULES_SEARCHED
from grammar_ls.ide.misreadings.signs import quotes_its_signs
from grammar_ls.ide.occurrences import symbol_of_rule
from grammar_ls.model.source import Source
from grammar_ls.syntax.operators import is_token
from grammar_ls.syntax.rules import terminal
from grammar_ls.syntax.tree import Problem
from grammar_ls.syntax.words import OF_SENTENCES

_SETTLED_BY_A_NOTATION = (
    "terminal-as-operator",
    "operator-as-terminal",
    "comma-as-terminal",
    "unquoted-sign",
)
_WORDS_OF_A_SURE_SENTENCE = 5


def is_settled(doubt: Problem, source: Source, analysis: Analysis) -> bool:
    """Whether a `%notation` line, or the rest of the grammar, answers it."""
    stated = source.tree.stated
    if doubt.kind in stated.kept:
        return True
    if doubt.kind == "empty-token":
        return not _is_required(symbol_of_rule(source.tree, doubt.details[0]), source, analysis)
    if doubt.kind == "bare-rule-name":
        head = source.tree.rules[doubt.details[0]][0].head
        return stated.keywords is not None or head.text == doubt.details[0]
    if doubt.kind == "keyword-and-token" and stated.classes is not None:
        return True
    is_on_a_token = doubt.kind == "operator-as-terminal" and is_token(doubt.details[1])
    if is_on_a_token and stated.token_operators is not None:
        return True
    if doubt.kind == "comma-as-terminal" and stated.commas is not None:
        return True
    if doubt.kind == "index-as-terminal":
        return stated.indexed_rules is not None
    if doubt.kind == "slash-as-terminal":
        return stated.choice is not None
    if doubt.kind == "comment-as-terminal":
        return stated.comments is not None
    if doubt.kind in _SETTLED_BY_A_NOTATION and stated.notation is not None:
        return True
    if doubt.kind == "word-among" and doubt.details[0] == "empty":  # It may be a keyword.
        return not any(() in rule.written for rule in source.grammar.rules.values())
    if doubt.kind == "comment-as-body":
        return len(source.tree.rules[doubt.details[0]]) > 1
    if doubt.kind == "no-terminator":
        return quotes_its_signs(source)
    if doubt.kind == "unquoted-sign":
        return terminal(doubt.details[0]) not in source.spellings or not quotes_its_signs(source)
    if doubt.kind == "remark-as-symbols" and source.read_only_format and len(doubt.details) == 1:
        return True  # Markup leaves gaps where it is taken off a word.
    if doubt.kind in ("prose-as-terminals", "remark-as-symbols") and doubt.details:
        return not _are_strangers(doubt.details, source)
    return False


def _are_strangers(row: tuple[str, ...], source: Source) -> bool:
    """Whether most of the words are in no other rule, unless it repeats the whole remark."""
    if len(source.tree.rules) > MOST_RULES_SEARCHED:
        return False
    words = [word for word in row if terminal(word) not in source.declarations.tokens]
    users = {word: len(source.users(terminal(word))) for word in words}
    is_sentence = not OF_SENTENCES.isdisjoint(words)
    if is_sentence and len(words) >= _WORDS_OF_A_SURE_SENTENCE:
        return True
    fewest = min(users.values()) if is_sentence else 1
    strangers = [word for word in words if word in OF_SENTENCES or users[word] == fewest]
    return 3 * len(strangers) > 2 * len(row)


def _is_required(token: str, source: Source, analysis: Analysis) -> bool:
    """Whether any use of a token is more than an option or a loop of just that token."""
    for owner in source.users(token):
        for rule in source.nonterminals(owner):
            is_optional = rule.kind in ("option", "loop") and rule.written == ((token,),)
            if token in rule.terminals and rule.name in analysis.reachable and not is_optional:
                return True
    return False
