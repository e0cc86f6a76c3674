"""Weighs the votes of all blocks into one `Style`.

Every choice is by majority, so one keystroke does not flip a settled file.
"""

from collections import Counter

from grammar_ls.dialects.tools.foreign import TOOLS
from grammar_ls.syntax.style import ANY_TERMINATOR, NOTATIONS, Notation, Style

Votes = Counter[str]

_FOR_EBNF = {
    "quoted punctuation": 1,
    "repeated quote": 2,
    "brackets around quotes": 1,
    "choice in brackets": 1,
    "parenthesis comment": 1,
}
_FOR_BNF = {"bare punctuation": 1, "idle parentheses": 1, "infix": 2}
_ANGLES = {"<": ("<", ">"), "< ": ("< ", " >"), "⟨": ("⟨", "⟩"), "⟨ ": ("⟨ ", " ⟩")}


def detect(votes: Votes, arrow: str) -> Style:
    terminator = _terminator(votes)
    declared = declared_notation(votes)
    notation = declared or _notation(votes, arrow, terminator)
    opener = max(_ANGLES, key=lambda opener: votes[f"angles {opener}"])
    tools = [tool for tool in TOOLS if votes[f"foreign {tool}"] and not declared]
    return Style(
        notation=notation,
        arrow=arrow,
        terminator=terminator,
        angles=_ANGLES[opener] if votes[f"angles {opener}"] else None,
        groups=notation == "bnf" and votes["starred group"] > 0,
        commas=notation == "ebnf" and votes["comma"] > votes["no comma"],
        foreign=tools[0] if tools else None,
    )


def declared_notation(votes: Votes) -> Notation | None:
    return next((notation for notation in NOTATIONS if votes[f"declared {notation}"]), None)


def rival_notation(votes: Votes, style: Style) -> Notation | None:
    """The other notation that the file may well be in, if the evidence is split."""
    if declared_notation(votes) or style.notation != "bnf":
        return None
    only_brackets = votes["brackets"] and not _weight(votes, _FOR_BNF) and not votes["comma"]
    ungrouped = votes["choice in parentheses"] and not style.groups
    operators = ("choice in brackets", "braces like a loop", "brackets around quotes")
    return "ebnf" if only_brackets or ungrouped or any(map(votes.get, operators)) else None


def _weight(votes: Votes, weights: dict[str, int]) -> int:
    return sum(votes[vote] * weight for vote, weight in weights.items())


def _terminator(votes: Votes) -> str:
    for sign in ANY_TERMINATOR:
        if (
            2 * votes[f"ends with {sign}"]
            > votes["rule"] + 2 * votes[f"alternative ends with {sign}"]
        ):
            return sign
    return ""


def _notation(votes: Votes, arrow: str, terminator: str) -> Notation:
    if _is_letters(votes):
        return "letters"
    ebnf, bnf = _weight(votes, _FOR_EBNF), _weight(votes, _FOR_BNF)
    iso = votes["comma"] > votes["no comma"] and (
        (arrow == "=" and terminator) or (votes["quotes"] and (terminator or arrow == "="))
    )
    if iso:
        ebnf += votes["comma"]
    else:
        bnf += votes["comma"] + 2 * votes["count"]
    if ebnf or bnf:
        return "ebnf" if ebnf > bnf else "bnf"
    # No punctuation has to be a terminal. Brackets still could be, unless terminals are quoted.
    if votes["brackets"]:
        return "ebnf" if votes["quotes"] or votes["choice in parentheses"] else "bnf"
    operators = ("postfix", "starred group", "choice in parentheses", "prose")
    return "ebnf" if any(map(votes.get, operators)) else "bnf"


def _is_letters(votes: Votes) -> bool:
    against = votes["spaced"] + votes["rule"] - votes["capital head"]
    if 4 * (votes["rule"] - votes["capital head"]) > votes["rule"]:
        return False
    glued = 0
    for vote, count in votes.items():
        if vote.startswith("glued "):
            _, needs, *capitals = vote.split()
            are_rules = [votes[f"head {capital}"] > 0 for capital in capitals]
            glued += count * (all(are_rules) if needs == "all" else any(are_rules))
    return glued > 2 * against
