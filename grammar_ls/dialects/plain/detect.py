"""Weighs the evidence of all blocks into one `Style`. What the file states is not guessed.

Every choice is by majority, so one keystroke does not flip a settled file. A narrow one is a
`CloseCall`, which the user is told of.
"""

from grammar_ls.dialects.plain import (
    brackets,
    choice,
    empty,
    keywords,
    letters,
    marks,
    postfix,
    quoted_rules,
    quotes,
)
from grammar_ls.dialects.plain.brackets import Bracketing
from grammar_ls.dialects.plain.facts import (
    Angles,
    Brackets,
    Clue,
    Evidence,
    Guess,
    Head,
    Padded,
    Use,
)
from grammar_ls.dialects.plain.layout import layout_of, terminator_of
from grammar_ls.dialects.plain.split import Lexis
from grammar_ls.dialects.plain.survey import Survey
from grammar_ls.syntax.statement import Statement
from grammar_ls.syntax.style import Notation, Style
from grammar_ls.syntax.tree import CloseCall

_CLOSING_ANGLES = {"<": ">", "⟨": "⟩"}
_FEWEST_BARE_COMMAS = 10
"""With so many, and no two symbols side by side, commas join symbols even if nothing is quoted."""


def detect_lexis(first: Survey, stated: Statement) -> tuple[Lexis, list[CloseCall]]:
    """From a survey that has taken the usual comments, no actions and a free layout."""
    comments, actions, close_calls = marks.guess(first.evidence)
    if stated.comments is not None:
        comments = stated.comments
        actions = "none" if actions == "#" else actions
        close_calls = [call for call in close_calls if call.sign != "#"]
    if stated.actions is not None:
        actions, close_calls = stated.actions, []
    layout, is_sure = layout_of(first.evidence, first.split.arrow)
    if not is_sure and stated.layout is None:
        close_calls.append(CloseCall(f"layout-{layout}", ""))
    layout = stated.layout or layout
    # Only under the right layout is it plain which of `:` and `->` a grammar of C has.
    arrow = stated.arrow or (first.split.arrow if layout == "lines" else first.lexis.arrow)
    quoting, quote_calls = (stated.quotes, []) if stated.quotes else quotes.guess(first.evidence)
    bar, bar_calls = stated.choice or "", list[CloseCall]()
    if stated.choice is None and layout == "free":
        bar, bar_calls = choice.guess(first.evidence)
    is_loose = stated.loose_angles
    if is_loose is None:
        is_loose = _has_loose_angles(first.evidence)
    lexis = Lexis(arrow, comments, actions, layout, quoting, bar, is_loose)
    return lexis, close_calls + quote_calls + bar_calls


def detect(surveyed: Survey, stated: Statement) -> Guess:
    evidence, style = surveyed.evidence, surveyed.style
    terminator = terminator_of(evidence) if style.layout == "free" else ""
    angles = _angles(evidence)
    style = style._replace(
        notation=stated.notation or _notation(evidence, style, terminator),
        terminator=terminator,
        angles=angles,
        angled_terminals=evidence[Clue.ANGLED_SIGN if angles else Clue.ANGLED_WORD] > 1,
        lambda_is_terminal=empty.lambda_is_terminal(evidence) and "λ" not in (stated.empty or ()),
        suffixed=brackets.suffixed(evidence),
    )
    close_calls: list[CloseCall] = []
    about_names = letters.guess_numbered, keywords.guess, keywords.guess_classes, quoted_rules.guess
    for decide in _empty, *about_names, _brackets, postfix.guess, _bars, _ebnf_habits:
        style, calls = decide(evidence, style, stated)
        close_calls += calls
    if style.notation == "ebnf" and brackets.may_only_group(evidence):
        close_calls.append(CloseCall("option-or-group", "["))
    return Guess(style, close_calls)


def _angles(evidence: Evidence) -> tuple[str, str] | None:
    if not (seen := evidence.of(Angles)):
        return None
    opener, is_padded = max(sorted(seen), key=seen.__getitem__)
    closer = _CLOSING_ANGLES[opener]
    return (f"{opener} ", f" {closer}") if is_padded else (opener, closer)


def _has_loose_angles(evidence: Evidence) -> bool:
    """One `List < type >` may be three symbols."""
    rules = [padded for padded in evidence.of(Padded) if evidence[Head(padded.name)]]
    is_sure = len(rules) > 1 or any(not padded.on_both_sides for padded in rules)
    return is_sure and 2 * len(rules) >= len(evidence.of(Padded))


def _for_bnf(evidence: Evidence) -> int:
    bare = evidence[Clue.BARE_PUNCTUATION]
    if not (evidence[Clue.PARENTHESIS_TOKEN] and evidence[Clue.STARRED_GROUP]):
        bare += evidence[Clue.IDLE_PARENTHESES]
    if not evidence[Clue.POSTFIX] and not evidence[Clue.STARRED_GROUP]:
        bare += evidence[Clue.SEQUENCE_IN_PARENTHESES]
    return bare + 2 * evidence[Clue.INFIX]


def _notation(evidence: Evidence, style: Style, terminator: str) -> Notation:
    if letters.is_letters(evidence):
        return "letters"
    ebnf = (
        evidence[Clue.QUOTED_PUNCTUATION]
        + 2 * evidence[Clue.REPEATED_QUOTE]
        + evidence[Clue.PARENTHESIS_COMMENT]
        + brackets.count(evidence, Use.AROUND_QUOTES, Use.CHOICE)
    )
    bnf, quotes = _for_bnf(evidence), evidence[Clue.QUOTES]
    if evidence[Clue.PARENTHESIS_TOKEN] and not evidence[Clue.INFIX]:
        ebnf += evidence[Clue.STARRED_GROUP] // 2  # A slip does not make terminals of its groups.
    is_iso = evidence[Clue.COMMA] > evidence[Clue.NO_COMMA] and (
        (style.arrow == "=" and terminator)
        or (quotes and (terminator or style.arrow == "="))
        or (evidence[Clue.QUOTED_PUNCTUATION] > 1 and evidence[Clue.COMMA] > 2)
        or (evidence[Clue.COMMA] >= _FEWEST_BARE_COMMAS and not evidence[Clue.NO_COMMA])
    )
    if is_iso:
        ebnf += evidence[Clue.COMMA]
    else:
        bnf += evidence[Clue.COMMA] + 2 * evidence[Clue.COUNT] + postfix.are_terminals(evidence)
    if ebnf or bnf:
        return "ebnf" if ebnf > bnf else "bnf"
    # No punctuation has to be a terminal. Brackets still could be, unless terminals are quoted.
    if brackets.count(evidence, Use.PLAIN):
        is_plain = brackets.count(evidence, Use.LIKE_AN_OPERATOR) and style.layout == "free"
        names_its_signs = evidence[Clue.PARENTHESIS_TOKEN] and style.layout == "free"
        has_operators = evidence[Clue.CHOICE_IN_PARENTHESES] or is_plain
        return "ebnf" if quotes or names_its_signs or has_operators else "bnf"
    operators = (Clue.POSTFIX, Clue.STARRED_GROUP, Clue.CHOICE_IN_PARENTHESES, Clue.PROSE)
    return "ebnf" if any(evidence[clue] for clue in operators) else "bnf"


def _empty(evidence: Evidence, style: Style, stated: Statement) -> Guess:
    if stated.empty is not None:
        return Guess(style._replace(empty=stated.empty - {"ε"}), [])
    spellings, close_calls = empty.guess(evidence)
    return Guess(style._replace(empty=spellings), close_calls)


def _bars(evidence: Evidence, style: Style, stated: Statement) -> Guess:
    if stated.leading_bars is not None:
        return Guess(style._replace(leading_bars=stated.leading_bars), [])
    leading, others = evidence[Clue.LEADING_BAR], evidence[Clue.FIRST_WITHOUT_BAR]
    # Who states the notation has seen how it is read, and may mean the empty alternatives.
    if leading > 1 and leading > others and stated.notation is None:
        close_calls = [] if leading > 2 + 2 * others else [CloseCall("bar-as-layout", "|")]
        return Guess(style._replace(leading_bars=True), close_calls)
    # With options or an `ε` at hand, nobody would leave an alternative blank.
    has_other_ways = style.notation == "ebnf" and (style.arrow, style.terminator) != (":", ";")
    has_other_ways = has_other_ways or bool(style.brackets or evidence[Clue.STARRED_GROUP])
    if leading and (has_other_ways or 2 * leading > others + 1):
        return Guess(style, [CloseCall("bar-after-empty", "|")])
    bars = evidence[Clue.BARS]
    repeated_heads = evidence[Clue.RULE] - len(evidence.of(Head))
    if 0 < bars == evidence[Clue.BAR_AFTER_ARROW] and repeated_heads > 2 * bars:
        return Guess(style, [CloseCall("bar-as-choice", "|")])
    return Guess(style, [])


def _brackets(evidence: Evidence, style: Style, stated: Statement) -> Guess:
    if style.notation != "bnf":
        return Guess(style, [])
    groups, close_calls = evidence[Clue.STARRED_GROUP] > 0, []
    if stated.brackets is not None:
        groups = groups or "(" in stated.brackets
        found = Bracketing(stated.brackets.removeprefix("("), stated.tight_brackets)
    elif stated.notation:
        found = Bracketing()
    else:
        found = brackets.guess(evidence, style)
        choices = evidence[Clue.CHOICE_IN_PARENTHESES]
        # As terminals, parentheses around a bar would not balance in either alternative.
        if choices == 1 and not groups and not found.operators:
            close_calls.append(CloseCall("parentheses-as-group", "("))
        groups = groups or choices > 0
        # A file whose one and only sign is the star of `item *` has its terminals in words.
        if evidence[Clue.SPACED_POSTFIX] == _for_bnf(evidence) == 1 and evidence[Clue.RULE] > 2:
            close_calls.append(CloseCall("spaced-operator", "*"))
    if found.close_call:
        close_calls.append(found.close_call)
    style = style._replace(groups=groups, brackets=found.operators, tight_brackets=found.is_tight)
    return Guess(style, close_calls)


def _ebnf_habits(evidence: Evidence, style: Style, stated: Statement) -> Guess:
    if style.notation != "ebnf":
        return Guess(style._replace(capital_tokens=bool(stated.capital_tokens)), [])
    capital_tokens = stated.capital_tokens
    if capital_tokens is None:
        capital_tokens = (
            style.arrow == "::="
            and evidence[Clue.CAPITAL_CODE] > 0
            and _mostly_lower_case(evidence)
        )
    bare, commas = evidence[Clue.BARE_TERMINAL], stated.commas
    if commas is None:
        commas = evidence[Clue.COMMA] > evidence[Clue.NO_COMMA]
    style = style._replace(
        commas=commas,
        bare_signs=bare > 2 and 8 * bare > evidence[Clue.QUOTED_PUNCTUATION],
        capital_tokens=capital_tokens,
    )
    # In a file that never quotes a parenthesis, `( expr )` is more likely two terminals.
    has_another = evidence[Brackets("(", Use.QUOTED)] or evidence[Clue.PARENTHESIS_TOKEN]
    is_idle = evidence[Clue.IDLE_PARENTHESES] and not has_another
    is_lone = evidence[Clue.LONE_IN_PARENTHESES] and evidence[Clue.QUOTED_PUNCTUATION]
    if is_idle and (bare or is_lone) and stated.notation is None:
        return Guess(style, [CloseCall("idle-parentheses", "(")])
    return Guess(style, [])


def _mostly_lower_case(evidence: Evidence) -> bool:
    """Where the rules of the syntax are in capitals too, capitals say nothing."""
    heads = evidence.of(Head)
    return 8 * sum(not head.name.isupper() for head in heads) >= len(heads)
