"""Random grammars, and their text in many styles. The text is written without the product."""

import re
import tomllib
from dataclasses import dataclass
from pathlib import Path

from hypothesis import settings
from hypothesis import strategies as st

from tests.support import oracle

NAMES = ("S", "A", "B", "C")
TERMINALS = ("'x'", "'y'", "'z'")


def cases(*files):
    folder = Path(__file__).parent.parent / "cases"
    texts = ((folder / f"{name}.toml").read_text(encoding="utf-8") for name in files)
    return {name: case for text in texts for name, case in tomllib.loads(text).items()}


@st.composite
def rule_sets(draw, ebnf=False, terminals=TERMINALS):
    """Nullable, cyclic and useless rules all come up."""
    rng = draw(st.randoms(use_true_random=False))
    names = NAMES[: rng.randint(1, 4)]

    def alternatives(depth):
        count = rng.randint(1, 3 if not depth else 2)
        return tuple(sequence(depth) for _ in range(count))

    def sequence(depth):
        return tuple(item(depth) for _ in range(rng.choice([1, 2, 0, 1, 2, 3][: 6 - depth])))

    def item(depth):
        if ebnf and depth < 2 and rng.random() > 0.75:
            inner = alternatives(depth + 1)
            if any(inner):
                return inner, rng.choice(["*", "?", "+", ""])
        return rng.choice([*terminals, *names])

    return {name: alternatives(0) for name in names}


@st.composite
def reduced_rule_sets(draw, ebnf=False):
    """With no useless rule: what is missing is added."""
    rules = draw(rule_sets(ebnf))
    for name in list(rules)[1:]:
        if not oracle.is_reduced({**rules, **{n: (*a, ("'x'",)) for n, a in rules.items()}}):
            rules["S"] += (("'z'", name),)
    for name in reversed(rules):
        if not oracle.is_reduced(rules):
            rules[name] += (("'y'",),)
    return rules


@dataclass
class Look:
    notation: str
    arrow: str
    terminator: str
    layout: str
    newline: str
    empty: str
    angles: bool
    braces: bool
    commas: bool
    comment: str | None


@st.composite
def looks(draw, notation, comments=True):
    def pick(*options):
        return draw(st.sampled_from(options))

    ebnf, letters = notation == "ebnf", notation == "letters"
    markers = ("# {}", "// {}", "/* {} */", *(["(* {} *)"] * ebnf))
    return Look(
        notation,
        pick("->", "→", "::=", "=", ":"),
        pick("", "", ";", "."),
        pick("line", "stacked", "trailing", "repeated", "below"),
        pick("\n", "\n", "\r\n", "\r"),
        pick("ε", "eps", "%empty", "''", ""),
        not letters and pick(False, False, True),
        ebnf and pick(False, True),
        ebnf and pick(False, False, True),
        pick(None, *markers) if comments else None,
    )


def write(rules, look, declare=True):
    """Returns the text, and its comments."""
    comments = []

    def comment(lead):
        if look.comment is None:
            return ""
        comments.append(look.comment.format(f"note {len(comments)} 😀"))
        return lead + comments[-1]

    def item(value):
        if isinstance(value, str):
            if value[0] != "'":
                return f"<{value}>" if look.angles else value
            return value if look.notation == "ebnf" else value[1:-1]
        inner = " | ".join(map(alternative, value[0]))
        if look.braces and value[1] in ("*", "?"):
            return f"{{ {inner} }}" if value[1] == "*" else f"[ {inner} ]"
        return f"( {inner} ){value[1]}"

    def alternative(sequence):
        joint = "" if look.notation == "letters" else ", " if look.commas else " "
        # In ebnf, a rule with nothing but a block comment is described in prose.
        is_prose = look.notation == "ebnf" and (look.comment or "")[1:2] == "*"
        return joint.join(map(item, sequence)) or look.empty or "ε" * is_prose

    lines = [f"%notation {look.notation}"] * declare
    end = look.terminator and f" {look.terminator}"
    for name, alternatives in rules.items():
        head, (first, *others) = f"{item(name)} {look.arrow}", list(map(alternative, alternatives))
        lines += filter(None, [comment("")])
        if look.layout == "line":
            lines.append(f"{head} {' | '.join([first, *others])}{end}{comment('  ')}")
        elif look.layout == "repeated":
            lines += [f"{head} {text}{end}{comment('  ')}" for text in (first, *others)]
        elif look.layout == "trailing":
            texts = [f"{head} {first}", *(f"    {text}" for text in others)]
            lines += [f"{text} |{comment('  ')}" for text in texts[:-1]] + [texts[-1] + end]
        else:
            lines += (
                [item(name), f"  {look.arrow} {first}"]
                if look.layout == "below"
                else [f"{head} {first}"]
            )
            lines[-1] += comment("  ")
            for text in others:
                lines += [*filter(None, [comment("  ")]), f"  | {text}{comment('  ')}"]
            lines += [f" {end}"] * bool(end) + [""]
    return look.newline.join([*lines, ""]), comments


def simple_text(rules):
    ebnf = any(not isinstance(i, str) for a in rules.values() for s in a for i in s)
    look = Look("ebnf" if ebnf else "bnf", "->", "", "line", "\n", "ε", False, False, False, None)
    return write(rules, look)[0]


@st.composite
def written_grammars(draw):
    """Rules, their text in any notation, and its comments."""
    notation = draw(st.sampled_from(["bnf", "ebnf", "ebnf", "letters"]))
    terminals = draw(st.sampled_from([TERMINALS, ("'x'", "'+'", "'('"), ("')'", "'*'", "'y'")]))
    rules = draw(rule_sets(notation == "ebnf", terminals))
    return rules, *write(rules, draw(looks(notation)))


# Text that is nearly a grammar: the pieces that steer the reader, in any order.
PIECES = [
    *"SABab1 \t\n\n\n\r|;.,()[]{}*+?'\"`\\#<>$%ε😀é-:=~/\f\u2028",
    *[
        "->",
        " -> ",
        "\nS -> ",
        "\nA -> ",
        "\nb = ",
        "::=",
        "→",
        "\r\n",
        "//",
        "/*",
        "*/",
        "(*",
        "*)",
    ],
    *["\n%start ", "\n%token ", "\n%left ", "\n%accept ", "\n%notation ebnf\n", "\n@terminals\n"],
    *['" A "', "< A>", "<int>", '"int"', " / ", " or ", " (1)", " [0.5]", ":: =", "∗", "\nA1 -> "],
    *["\n%notation quotes=none choice=/ classes=a\n"],
    *["<a b>", "'x'", " | ", "eps", "[a-z]", "3 * ", "%prec ", "%%", "\n1. ", "%empty", "…"],
    *[
        "}-",
        "\n  /* empty */",
        "~opt~",
        "KEYWORD: ",
        "OPERATOR(+)",
        "<;>",
        "<(>",
        "$\\lambda$",
        "´",
    ],
    *["*empty*", 'r"\\d"', "\n语句 B → ", "\n# <a> ::= ", "\n----\n", "\n<a> ::= ", "{ | ", "...."],
    *["S*", "int", "\nG[S]: ", "\n2 | ", "\nA\n\t", "[[", "]]+", "\nA` -> ", "𝑆", "А", '"[^"]*"'],
    *[" | | | ", ' | " | ', "[+-]", "[*/]", "A1 ", "{A1.v = 1}", "\n%notation indexes=rules\n"],
    *["\nG[A]: ", "\nN = S\nS = A\nP =\n", "#'[a]'", "(* | ", "'<a b>'", "➔", "<>>", '"a”', "..="],
    *["#a ", "@a ", "{a.b = c}", "^", " | $", "\nA:\n  ", "aopt", " one of ", "\na b = ", "-- "],
    *[
        "\n%notation actions=# ",
        "\n%notation layout=lines\n",
        "＜a＞",
        "\\to ",
        "\n- ",
        "\nStart: S",
    ],
]
MARKS = ["\n```\n", "\n```bnf\n", "`", "\n- `", "\n> ", "\n    ", "**", "\\to ", "&lt;", "\n\n"]
"""Those of Markdown."""
soup = st.lists(st.sampled_from(PIECES), max_size=40).map("".join)


@st.composite
def damaged_grammars(draw):
    text = draw(written_grammars())[1]
    text = re.sub(r"%notation \w+", "", text) if draw(st.booleans()) else text
    for _ in range(draw(st.integers(0, 3))):
        at = draw(st.integers(0, len(text)))
        text = (
            text[:at] + draw(st.sampled_from(["", *PIECES])) + text[at + draw(st.integers(0, 3)) :]
        )
    return text


any_text = st.one_of(soup, damaged_grammars(), st.text(max_size=30))


def fewer_examples(test):
    """For a property of which each example runs a whole search."""
    return settings(max_examples=settings.default.max_examples // 3)(test)
