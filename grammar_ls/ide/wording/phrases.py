"""The small pieces that messages are made of, in the user's own spelling."""

from collections.abc import Sequence

from grammar_ls.model.source import Source
from grammar_ls.syntax.rules import END, text_of

_MOST_LISTED = 6
_LONGEST_QUOTE = 60
_LONGEST_SENTENCE = 60


def code(text: str, longest: int = _LONGEST_QUOTE) -> str:
    """The user's text inside a message."""
    if len(text) > longest:
        return f"`{text[: longest - 1]}…`"
    return text if len(text) > 2 and text[0] == text[-1] == "`" else f"`{text}`"


def plural(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def listed(words: Sequence[str], total: int | None = None, joint: str = "and") -> str:
    total = len(words) if total is None else total
    shown = list(words[: _MOST_LISTED if total <= _MOST_LISTED else _MOST_LISTED - 1])
    if total > len(shown):
        shown.append(f"{total - len(shown):,} more")
    return f"{', '.join(shown[:-1])} {joint} {shown[-1]}" if len(shown) > 1 else "".join(shown)


def token(source: Source, terminal: str) -> str:
    return "the end of input" if terminal == END else code(source.spell(terminal))


def tokens(
    source: Source, terminals: Sequence[str], total: int | None = None, joint: str = "and"
) -> str:
    words = [token(source, terminal) for terminal in terminals[:_MOST_LISTED]]
    return listed(words, len(terminals) if total is None else total, joint)


def symbol(source: Source, name: str) -> str:
    """A rule by its bare name; a terminal or a group as a quotation."""
    rule = source.grammar.rules.get(name)
    if rule is None:
        return token(source, name)
    return source.spell(name) if rule.kind == "rule" else code(source.spell(name))


def sentence(terminals: Sequence[str], mark: int | None = None) -> str:
    """An input as one would type it, with a dot at `mark`."""
    words = [text_of(terminal) for terminal in terminals]
    if mark is not None:
        words.insert(mark, "•")
    if len(words) > _LONGEST_SENTENCE:
        start = max(0, (mark or 0) - _LONGEST_SENTENCE // 2)
        end = start + _LONGEST_SENTENCE
        if end < len(words):
            words[end:] = ["…"]
        if start > 0:
            words[:start] = ["…"]
    return " ".join(words) or "ε (the empty input)"
