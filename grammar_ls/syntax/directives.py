"""Reads one `%directive` line."""

from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.body import symbol_of
from grammar_ls.syntax.rules import terminal
from grammar_ls.syntax.statement import OPTIONS, is_valid
from grammar_ls.syntax.style import Style
from grammar_ls.syntax.tokens import Token
from grammar_ls.syntax.tree import Directive, Problem, Scope, SymbolNode

ASSOCIATIVITIES = ("left", "right", "nonassoc")
DIRECTIVES = ("start", "notation", "token", "skip", *ASSOCIATIVITIES, "accept", "reject")
_MARKERS = {"%%": "%", "@terminals": "terminals"}


def read_directive(
    tokens: list[Token], scope: Scope, style: Style
) -> tuple[Directive | None, list[Problem]]:
    first, start, end = tokens[0], tokens[0].start, tokens[-1].end
    if first.text in _MARKERS:
        problems = [Problem("ignored-text", tokens[1].start, end)] if tokens[1:] else []
        return Directive(_MARKERS[first.text], start, first.end), problems
    name = first.text[1:]
    if name not in DIRECTIVES:
        return None, [_unknown(first, end)]
    raw = next((token for token in tokens if token.kind == "raw"), None)
    words = _arguments(name, [token for token in tokens[1:] if token is not raw])
    if name == "start":  # Here a keyword can only be the rule of its name.
        style = style._replace(keywords=frozenset())
    arguments = tuple(
        SymbolNode(t.start, t.end, symbol_of(t, scope, style) or terminal(t.text), t.text)
        for t in words
    )
    problem = _problem(name, first, words, raw)
    return Directive(name, start, end, arguments, raw), [problem] if problem else []


def _arguments(name: str, tokens: list[Token]) -> list[Token]:
    """The symbols that a directive lists, without the clutter that yacc allows among them."""
    texts = [token.text for token in tokens[:3]]
    if len(texts) == 3 and texts[0] == "<" and texts[2] == ">" and tokens[0].end == tokens[1].start:
        tokens = tokens[3:]
    if name in ASSOCIATIVITIES:
        return tokens
    return [token for token in tokens if token.text not in (",", ";")]


def _unknown(first: Token, end: int) -> Problem:
    word = first.text[1:].lower()
    for known in DIRECTIVES:
        if known.startswith(word) or word == known + "s" or sorted(word) == sorted(known):
            return Problem("misspelt-directive", first.start, first.end, (first.text, f"%{known}"))
    return Problem("unknown-directive", first.start, end, (first.text,))


def _notation_problem(words: list[Token]) -> Problem | None:
    notations = [word for word in words if "=" not in word.text]
    for word in words:
        if not is_valid(word.text) or word in notations[1:]:
            option = word.text.partition("=")[0]
            if option in OPTIONS:
                return Problem("option-value", word.start, word.end, (option,))
            return Problem("unknown-option", word.start, word.end, (word.text,))
    return None


def _problem(name: str, first: Token, words: list[Token], raw: Token | None) -> Problem | None:
    for token in words:
        if token.kind in ("unclosed", "control"):
            return Problem(token.kind, token.start, token.end, (token.text[:2],))
    if raw and name in ("token", "skip") and (len(raw.text) < 3 or raw.text[-1] != "/"):
        return Problem("unclosed-pattern", raw.start, raw.end)
    if name == "notation" and words:
        return _notation_problem(words)
    if name == "start":
        fine = bool(words) and all(token.kind == "name" for token in words)
    elif name == "skip":
        fine = raw is not None and not words
    elif name == "token" and raw:
        fine = len(words) == 1 and words[0].text not in p.EMPTY_SIGNS
    else:
        fine = bool(words) or name in ("accept", "reject")
    end = words[-1].end if words else first.end
    return None if fine else Problem("directive-arguments", first.start, end, (name,))
