"""The rules with parameters that Menhir and Lrama have built in, as groups."""

from grammar_ls.dialects.tools.outline import Bracket, OutlineElement
from grammar_ls.syntax.tree import Span

_OPTIONS = ("option", "ioption", "boption", "loption")
_SEQUENCES = {"pair": 2, "preceded": 2, "terminated": 2, "separated_pair": 3, "delimited": 3}
_SEQUENCES |= dict.fromkeys(("rev", "flatten", "endrule", "midrule"), 1)


def standard_rule(name: str, arguments: list[OutlineElement], span: Span) -> Bracket | None:
    """What `name(arguments)` stands for; nothing if there is no such rule."""
    if len(arguments) == _SEQUENCES.get(name):
        return Bracket.around(arguments, *span)
    if len(arguments) == 1:
        if name in _OPTIONS:
            return Bracket.around(arguments, *span, "?")
        more = Bracket.around(arguments, *span, "*")
        if name == "list":
            return more
        if name == "nonempty_list":
            return Bracket.around([arguments[0], more], *span)
    if len(arguments) == 2 and name in ("separated_list", "separated_nonempty_list"):
        more = Bracket.around(arguments, *span, "*")
        return Bracket.around([arguments[1], more], *span, "?" if name == "separated_list" else "")
    return None
