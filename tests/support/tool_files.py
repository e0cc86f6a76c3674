"""Random grammars as files for Yacc, ANTLR and Coco/R. The text is written without the product."""

import random
import re

from hypothesis import strategies as st

from grammar_ls.conversion.convert import convert
from grammar_ls.ide.document import Document
from grammar_ls.ide.readiness import unread
from grammar_ls.syntax.patterns import SPACE
from tests.support.exercise import exercise
from tests.support.grammars import reduced_rule_sets, rule_sets

C_ACTIONS = [
    "{ f(); }",
    "{}",
    "{ if (a) { b('}'); } }",
    '{ puts("} | x ; %% \\" {"); }',
    "{ /* } ' */ // } \"\n }",
    "{ c = '\\''; d = '\"'; e = '{'; }",
    "{\n  a: goto a; /* 😀 */\n}",
]
COMMENTS = ["", "", "", " /* a: b | ' { */ ", ' // c ; } "\n', "\n", "\n\n"]

TOOL_PIECES = [
    *"abAB1 \n\n\r|;:.,()[]{}<>*+?~='\"\\#$%@😀é-",
    *["%%", "\n%%\n", "%{", "%}", "%token ", "%left ", "%start ", "%prec ", "%empty", "%type <t> "],
    *[
        "%lex",
        "\n/lex",
        "%inline ",
        "%?",
        "list(",
        "->",
        "/*",
        "*/",
        "(*",
        "*)",
        "//",
        "'x'",
        '"y"',
    ],
    *["grammar G;", "fragment ", "EOF", "options {", "tokens {", "import ", "mode ", "-> skip"],
    *["<assoc=right>", "..", "[a-z]", "+=", "\na : ", "\nA : ", "'\\n'", "''", "'\\u{1F600}'"],
    *["COMPILER ", "TOKENS ", "CHARACTERS ", "PRODUCTIONS ", "END ", "ANY ", "(.", ".)", "IF("],
    *["COMMENTS FROM ", " TO ", "IGNORE ", "CONTEXT(", "CHR(9)", "\na = ", "<.", ".>", "SYNC "],
]

seeds = st.integers(0, 10**9).map(random.Random)


@st.composite
def yacc_files(draw):
    """Valid for Bison, with aliases, levels, named references and mid-rule actions."""
    rules, rng = draw(reduced_rule_sets()), draw(seeds)
    pool = [["'+'", "'\\053'"], ["'\\n'"], ["ID"], ["LE", '"<="'], ['"ID"'], ['"+"'], ["error"]]
    pool += [["x"], ["'x'"], ["a.b-c"], ["empty"], ["'\\''"], ["'{'"], ["'|'"], ["';'"]]
    spellings = dict(zip(("'x'", "'y'", "'z'"), rng.sample(pool, 3), strict=True))

    def element(symbol):
        action = rng.choice(C_ACTIONS) if rng.random() < 0.2 else ""
        reference = f"[r{rng.randrange(10**6)}]" if rng.random() < 0.15 else ""
        word = rng.choice(spellings.get(symbol, [symbol]))
        return f"{action} {word}{reference}{rng.choice(COMMENTS)}"

    def alternative(symbols):
        marks = [rng.choice(["", "", "%prec UP", "%prec '+'"]), rng.choice(["", *C_ACTIONS])]
        rng.shuffle(marks)
        return " ".join([*map(element, symbols), *marks]) if symbols else rng.choice(["", "%empty"])

    ranked = [rng.choice(words) for words in pool[:4]] + ["UP"]
    rng.shuffle(ranked)
    sides = ["%left", "%right", "%nonassoc", "%precedence"]
    lines = ['%{ char *s = "%}"; /* %% */ %}', "%union { struct { int i; } n; }"]
    lines += ['%token ID 300 LE "<=" x', "%token\n a.b-c\n empty", "%define parse.error verbose"]
    lines += [f"{rng.choice(sides)} {' '.join(part)}" for part in (ranked[:2], ranked[2:])]
    order = list(rules)
    if rng.random() < 0.5:
        rng.shuffle(order)
        lines.append("%start S")
    lines.append("%%")
    for name in order:
        joint = rng.choice([" | ", "\n | ", " ; | ", f"\n{name}: "])
        body = joint.join(map(alternative, rules[name]))
        lines.append(f"{name}{rng.choice(COMMENTS)}: {body} {rng.choice([';', ';;', ''])}")
    lines += rng.choice([[], ["%%", "int main() { a: return '%'; }"]])
    return "\n".join([*lines, ""]).replace("\n", rng.choice(["\n", "\r\n"]))


def _lowered(value):
    if isinstance(value, str):
        return value.lower()
    return tuple(map(_lowered, value))


@st.composite
def antlr_files(draw):
    """The rules, and their text."""
    rules, rng = draw(rule_sets(ebnf=True)), draw(seeds)
    rules = {name.lower(): _lowered(alternatives) for name, alternatives in rules.items()}

    def element(item):
        label = rng.choice(["", "", "", "v=", "vs += "])
        if isinstance(item, str):
            word = label + item + (rng.choice(["", "", "[1, a[0]]"]) if item in rules else "")
        else:
            word = f"({rng.choice(['', '', 'options {a=b;} : '])}{choice(item[0])}){item[1]}"
        action = rng.choice([*C_ACTIONS, "{a()}?"]) if rng.random() < 0.2 else ""
        return f"{word} {action}{rng.choice(COMMENTS)}"

    def choice(alternatives, label=""):
        return " | ".join(" ".join([*map(element, sequence), label]) for sequence in alternatives)

    lines = ["/** { */ grammar G;", "options { language = Java; }", "@parser::members { int i; }"]
    for name, alternatives in rules.items():
        clauses = rng.choice(["", "[int a]", " returns [int[] r] locals [int i] @init { i = 0; }"])
        body = choice(alternatives, rng.choice(["", "# Label"]))
        lines.append(
            f"{name}{clauses} : {body} ; {rng.choice(['', 'catch [E e] { } finally { }'])}"
        )
    lines += ["X : 'x' ;", "fragment F : [\\]{'] ;", "WS : [ \\t]+ -> skip ;"]
    return rules, "\n".join(lines)


@st.composite
def coco_files(draw):
    """The rules, and their text. Coco/R has no `+`, which is written as a plain group."""
    rng = draw(seeds)

    def without_plus(value):
        if isinstance(value, str):
            return value.replace("+", "")
        return tuple(map(without_plus, value))

    rules = {name: without_plus(body) for name, body in draw(rule_sets(ebnf=True)).items()}
    clutter = [
        "(. a = b . c; .)",
        '(. s(".)"); .)',
        "SYNC",
        "/* /* . */ | */",
        "// . \n",
        *[""] * 6,
    ]

    def element(item):
        if not isinstance(item, str):
            opener, closer = {"": "()", "?": "[]", "*": "{}"}[item[1]]
            return f"{opener} {choice(item[0])} {closer}"
        if item in rules:
            return item + rng.choice(["", "<out a>", "<. List<int> a .>"])
        return rng.choice([item, item.replace("'", '"'), f"WEAK {item}"])

    def choice(alternatives):
        resolver = rng.choice(["", "", "IF (f(')') && (a < b))"])
        words = (" ".join(f"{element(i)} {rng.choice(clutter)}" for i in s) for s in alternatives)
        return f"{resolver} {' | '.join(words)}"

    lines = ["using System; // COMPILER X", "COMPILER S", 'string s = "TOKENS"; int f() { }']
    lines += ["CHARACTERS d = '0'..'9'.", "TOKENS n = d {d}.", "PRODUCTIONS"]
    lines += [f"{name}<int a> (. int b; .) = {choice(body)} ." for name, body in rules.items()]
    return rules, "\n".join([*lines, "END S."])


valid_files = st.one_of(
    st.tuples(yacc_files(), st.sampled_from([".y", ".y", ".mly", ".jison"])),
    antlr_files().map(lambda written: (written[1], ".g4")),
    coco_files().map(lambda written: (written[1], ".atg")),
)


@st.composite
def damaged_files(draw):
    (text, suffix), rng = draw(valid_files), draw(seeds)
    if rng.random() < 0.2:
        return "".join(rng.choices(TOOL_PIECES, k=rng.randrange(40))), suffix
    for _ in range(rng.randrange(4)):
        at = rng.randint(0, len(text))
        text = text[:at] + rng.choice(["", *TOOL_PIECES]) + text[at + rng.randrange(4) :]
    return text[: rng.randint(0, 6 * len(text))], suffix


def exercise_tool_file(text, suffix, offsets):
    """Asserts what must hold of any text under a tool's extension."""
    exercise(text, offsets, with_actions=False, suffix=suffix)
    document = Document.of(text, None, suffix)
    for block in document.tree.blocks if document.tree.style.tool else ():
        at = 0
        for token in block.tokens:
            assert token.start >= at and re.fullmatch(f"{SPACE}*", block.text[at : token.start])
            assert block.text[token.start : token.end] == token.text
            at = token.end
        assert re.fullmatch(f"{SPACE}*", block.text[at:])
    if document.tree.style.tool and not unread(document):
        convert(document)  # Its guard raises if the result reads otherwise.
