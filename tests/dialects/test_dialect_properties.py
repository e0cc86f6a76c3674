"""Random grammars in random dialects. The text is written here, without the product."""

from hypothesis import assume, given, settings
from hypothesis import strategies as st

import grammar_ls
from grammar_ls.dialects.formatting import format_edits
from grammar_ls.ide.diagnostics import diagnose
from grammar_ls.ide.document import Document
from grammar_ls.syntax.edit import applied
from tests.support.fixtures import rules_of
from tests.support.grammars import reduced_rule_sets

ACTIONS = {"none": "", "#": "#act", "@": "@act", "{}": "{ x.v = y.v }"}
fewer = settings(max_examples=settings.default.max_examples // 2)


@st.composite
def in_a_dialect(draw):
    """Rules, the line that states their dialect, and their text."""
    rules = draw(reduced_rule_sets())
    empty = draw(st.sampled_from(["ε", "^", "$", "e", "nil", "vazio"]))
    layout = draw(st.sampled_from(["free", "free", "lines"]))
    arrow = ":" if layout == "lines" else draw(st.sampled_from(["->", "::", ">", ":-", "↦"]))
    actions = draw(st.sampled_from(list(ACTIONS)))
    comment = draw(st.sampled_from(["//", "--", ";"]))
    choice = draw(st.sampled_from(["|", "|", "/", "||", "or"]))
    lines = [f"{comment} what follows is a grammar"]
    for name, alternatives in rules.items():
        written = []
        for sequence in alternatives:
            words = [symbol.strip("'") for symbol in sequence] or [empty]
            words.insert(draw(st.integers(0, len(words))), ACTIONS[actions])
            written.append(" ".join(filter(None, words)))
        if layout == "lines":
            lines += [f"{name}{arrow}", *(f"    {text}" for text in written)]
        else:
            lines.append(f"{name} {arrow} {f' {choice} '.join(written)}")
    options = f"empty={empty} arrow={arrow} comments={comment} actions={actions} layout={layout}"
    options += f" choice={choice}" if layout == "free" else ""
    return rules, f"%notation bnf {options}\n", "\n".join([*lines, ""])


@given(in_a_dialect())
def test_a_stated_dialect_is_read_and_formatted_with_no_doubt(written):
    rules, line, text = written
    document = Document.of(line + text)
    assert rules_of(document) == rules
    assert not [finding for finding in document.findings if finding.code == "ambiguous-notation"]
    assert rules_of(Document.of(applied(document.text, format_edits(document.tree)))) == rules


@fewer
@given(in_a_dialect())
def test_a_repair_is_written_in_the_dialect_and_keeps_the_sets(written):
    _, line, text = written
    fixed = grammar_ls.fix(line + text, ["left-factor"]).text
    assert fixed.startswith(line)
    before, after = grammar_ls.analyze(line + text), grammar_ls.analyze(fixed)
    for name, rule in before.rules.items():
        assert (after.rules[name].first, after.rules[name].nullable) == (rule.first, rule.nullable)


@fewer
@given(
    in_a_dialect(),
    st.lists(st.tuples(st.floats(0, 1), st.sampled_from(' \n|#@{^a:/"')), max_size=6),
)
def test_a_guessed_dialect_is_the_same_after_edits_as_when_read_afresh(written, keys):
    document = Document.of(written[2])
    for place, key in keys:
        at = int(place * len(document.text))
        text = document.text[:at] + key + document.text[at:]
        document, fresh = Document.of(text, document), Document.of(text)
        assert (document.tree.style, rules_of(document)) == (fresh.tree.style, rules_of(fresh))
        said = [[diagnose(doc, finding) for finding in doc.findings] for doc in (document, fresh)]
        assert said[0] == said[1]


@fewer
@given(reduced_rule_sets(), st.sampled_from(["({})", "[{}]", "[0.{}]", "0.{}"]))
def test_a_number_beside_each_alternative_is_no_symbol(rules, form):
    productions = [(name, sequence) for name, ways in rules.items() for sequence in ways]
    assume(len(productions) >= 3)
    lines = [
        f"{name} -> {' '.join(s.strip(chr(39)) for s in sequence) or 'ε'}  {form.format(number)}\n"
        for number, (name, sequence) in enumerate(productions, start=1)
    ]
    for stated in "%notation bnf\n", "":
        assert rules_of(Document.of(stated + "".join(lines))) == rules


def spaced(sequence):
    return " ".join(symbol.strip("'") for symbol in sequence) or "ε"


def as_an_outline(rules):
    return "".join(
        name + "".join(f"\n\t{spaced(way)}" for way in ways) + "\n" for name, ways in rules.items()
    )


def as_a_numbered_table(rules):
    lines = []
    for name, ways in rules.items():
        lines += [f"{name} → {spaced(ways[0])}", *(f"  | {spaced(way)}" for way in ways[1:])]
    return "".join(f"{number} {line}\n" for number, line in enumerate(lines))


def as_a_quotation(rules):
    return "".join(
        f"> {name} -> " + "\n>   | ".join(map(spaced, ways)) + "\n" for name, ways in rules.items()
    )


def with_its_name(rules):
    lines = (f"{name} → {' | '.join(map(spaced, ways))}\n" for name, ways in rules.items())
    return "G[S]: " + "      ".join(lines)


@fewer
@given(
    reduced_rule_sets().filter(lambda rules: len(rules) > 2),
    st.sampled_from([as_an_outline, as_a_numbered_table, as_a_quotation, with_its_name]),
    st.sampled_from(["\n", "\r\n"]),
)
def test_the_layouts_of_textbooks_are_read_as_they_were_meant(rules, write, line_end):
    for stated in "%notation bnf\n", "":
        text = stated + write(rules)
        assert rules_of(Document.of(text.replace("\n", line_end))) == rules
