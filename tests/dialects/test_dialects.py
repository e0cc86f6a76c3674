"""What courses and specifications write: its meaning, its doubts, and what settles them."""

import pytest

import grammar_ls
from grammar_ls.conversion.convert import convert
from grammar_ls.dialects.formatting import format_edits
from grammar_ls.dialects.reader import read
from grammar_ls.ide.actions.offer import actions
from grammar_ls.ide.diagnostics import diagnose, doubts, summary
from grammar_ls.ide.document import Document
from grammar_ls.ide.navigation import rename
from grammar_ls.ide.readiness import unread
from grammar_ls.ide.settlements import settlement
from grammar_ls.ide.wording import tools
from grammar_ls.ide.wording.doubts import DOUBTS
from grammar_ls.syntax.edit import applied
from grammar_ls.syntax.tree import AlternativeNode, Span, walk
from tests.support.exercise import exercise
from tests.support.fixtures import rules_of
from tests.support.grammars import cases

CASES = cases("dialects")
DOUBTED = [name for name, case in CASES.items() if "doubts" in case]


def kinds(document):
    return [getattr(finding.cause, "kind", finding.code) for finding in document.doubts]


@pytest.mark.parametrize("name", CASES)
def test_it_is_read_as_it_was_meant(name):
    case = CASES[name]
    document = Document.of(case["text"])
    if "means" in case:
        meant = rules_of(Document.of(f"%notation ebnf empty=ε\n{case['means']}"))
    else:
        meant = {n: tuple(tuple(a.split()) for a in body) for n, body in case["rules"].items()}
    assert rules_of(document) == meant
    assert document.grammar.starts == (case.get("start", next(iter(meant))),)
    assert not unread(document)
    assert kinds(document) == case.get("doubts", [])


@pytest.mark.parametrize("name", CASES)
def test_formatting_keeps_the_meaning_and_no_feature_fails(name):
    text = CASES[name]["text"]
    exercise(text, [len(text) // 2], with_actions=False)
    document = Document.of(text)
    assert rules_of(Document.of(applied(text, format_edits(document.tree)))) == rules_of(document)


@pytest.mark.parametrize("name", DOUBTED)
def test_a_doubt_names_the_lines_that_settle_it_and_its_fixes_write_them(name):
    document = Document.of(CASES[name]["text"])
    (finding,) = document.doubts
    diagnostic = diagnose(document, finding)
    same, other = settlement(finding.cause, document.tree.style)
    offered = actions(document, diagnostic.span, [diagnostic.span])
    for words in filter(None, (same, other)):
        assert f"`%notation {words}`" in diagnostic.message
        (fix,) = (action for action in offered if action.title.endswith(f"`%notation {words}`"))
        after = Document.of(applied(document.text, fix.build(lambda _: None)))
        assert finding.cause.kind not in kinds(after)
        assert (rules_of(after) == rules_of(document)) == (words == same)


@pytest.mark.parametrize("name", CASES)
def test_the_pinning_line_keeps_the_reading(name):
    document = Document.of(CASES[name]["text"])
    line = document.source.pinning_line or ""
    assert rules_of(Document.of(f"{line}\n{document.text}")) == rules_of(document)


def test_no_kind_of_doubt_is_also_a_problem_of_a_tool():
    assert DOUBTS.keys().isdisjoint(tools.PROBLEMS)


def test_a_second_option_joins_the_line_that_is_there():
    document = Document.of("%notation bnf  # mine\nS -> a S | e\n")
    span = doubts(document)[0].span
    (fix,) = (a for a in actions(document, span) if a.title.endswith("`%notation empty=e`"))
    text = applied(document.text, fix.build(lambda _: None))
    assert text == "%notation bnf empty=e  # mine\nS -> a S | e\n"


def test_actions_know_their_places():
    tree = Document.of("%notation ebnf actions=#\nS -> #a x (y #b | #c)* #d | #e\n").tree
    nodes = [node for node in walk(tree.rules["S"][0].nodes) if isinstance(node, AlternativeNode)]
    assert [[(action.text, action.position) for action in node.actions] for node in nodes] == [
        [("#a", 0), ("#d", 2)],
        [("#b", 1)],
        [("#c", 0)],
        [("#e", 0)],
    ]


def test_a_token_that_can_be_empty_is_made_optional():
    document = Document.of("pair ::= '(' gap 'x' gap? ')'\ngap ::= [ \\t]*\n")
    fix = actions(document, doubts(document)[0].span)[0]
    after = Document.of(applied(document.text, fix.build(lambda _: None)))
    assert after.text.startswith("pair ::= '(' gap? 'x' gap? ')'")
    assert not after.doubts


def test_a_wrong_start_is_a_doubt():
    text = "name = 'a'\nunit = 'unit' name body\nbody = '{' name '}'\n"
    (doubt,) = grammar_ls.analyze(text).doubts
    assert "`%start unit`" in doubt


def test_doubts_travel_with_the_results_of_the_api():
    text = "E -> E + n | Opt\nOpt -> m Opt | e\n"
    (doubt,) = grammar_ls.analyze(text).doubts
    assert grammar_ls.fix(text).doubts == (doubt,)
    assert doubt in [diagnostic.message for diagnostic in grammar_ls.check(text)]
    assert "· 1 doubt ·" in summary(Document.of(text))
    assert grammar_ls.analyze(text.replace("| e", "| ε")).doubts == ()


@pytest.mark.parametrize(
    "text",
    [
        "Top -> As Bs Cs\nAs -> a As | ^\nBs -> b Bs | ^\nCs -> c Cs | ^\nDs -> x Ds | ^\n",
        "A -> #x B y\nB -> #p C #q\nC -> #r A z | #s B\nD -> #t C\n",
        "a:\n  b c\n  c\nb:\n  x\n  y\nc:\n  z\n  a\nd:\n  u\n  v\ne:\n  w\n  d\n",
    ],
)
def test_no_single_keystroke_flips_a_settled_dialect(text):
    def dialect(text):
        style = read(text).style
        return style.empty, style.actions, style.layout

    settled = dialect(text)
    for at in range(len(text)):
        for key in " |a":
            assert dialect(text[:at] + key + text[at:]) == settled, (at, key)


@pytest.mark.parametrize(
    "table",
    [
        "| No. | Rule | Note |\n|-|-|-|\n| 1 | `S -> a S \\| T` | a list |\n| 2 | T -> b | |\n",
        "| Head | | Body |\n|-|-|-|\n| **S** | → | a S |\n| | \\| | T |\n| T | → | b |\n",
    ],
)
def test_rules_in_a_markdown_table_are_read(table):
    document = Document.of(f"# Rules\n\n{table}", None, ".md")
    assert rules_of(document) == rules_of(Document.of("S -> a S | T\nT -> b\n"))
    assert not document.doubts
    assert document.source.read_only_format


def test_a_parsing_table_is_not_taken_for_the_grammar():
    table = "| | a | b |\n|-|-|-|\n| S | S -> a S | S -> b |\n"
    assert not Document.of(table, None, ".md").grammar.rules


def test_a_slip_in_a_rule_that_cannot_be_reached_does_not_hide_a_wrong_start():
    text = "sign -> +\nunit -> Statment\nStatement -> sign body\nbody -> tail\ntail -> x\n"
    assert [finding.code for finding in Document.of(text).doubts] == ["unreachable-rule"]


def test_an_underlined_title_gets_no_notice():
    text = "Statements\n==========\nS -> a T\n\nTypes & values\n--------------\n\nT -> b\n"
    assert rules_of(Document.of(text)) == rules_of(Document.of("S -> a T\nT -> b\n"))
    assert not Document.of(text).findings


@pytest.mark.parametrize(
    "leftover",
    ["old -> stmt a b\na -> x\nb -> y\n", ""],
)
def test_the_hint_names_the_root_and_not_a_larger_leftover(leftover):
    text = "use -> import id\nfile -> use | stmt\nstmt -> value = value\nvalue -> id\n" + leftover
    (doubt,) = grammar_ls.analyze(text).doubts
    assert "`%start file`" in doubt and "nor can 2 rules" in doubt


def test_a_leftover_is_not_proposed_in_place_of_a_rule_that_is_named_as_a_root():
    text = "program -> stmt program | ε\nstmt -> id ;\nhandler -> catch program\n"
    assert not grammar_ls.analyze(text).doubts


def test_an_unused_rule_is_suggested_for_its_name_in_capitals_but_not_for_its_own_token():
    text = "script -> go STMT end | STRING\nstmt -> id ;\nstring -> STRING\n"
    found = [d.message for d in grammar_ls.check(text) if d.code == "undefined-rule"]
    assert found == ["`STMT` has no rule, so it is read as a terminal; did you mean stmt?"]


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("or -> and\n   | or | and\nand -> x\n", "'|' and"),
        ('sum -> sum + n | sum - n | "(" sum ")" | "[" sum "]" | "n"\n', '"+" n'),
    ],
)
def test_a_repair_quotes_a_sign_that_was_a_terminal_only_for_its_place(text, line):
    fixed = grammar_ls.fix(text)
    assert line in fixed.text
    assert grammar_ls.analyze(fixed.text).ll1


def test_a_quote_that_is_never_closed_can_be_made_a_terminal():
    document = Document.of('S -> " A\nA -> a A | "\n')
    span = diagnose(document, document.findings[0]).span
    (fix,) = (a for a in actions(document, span) if a.title.endswith("`%notation quotes=single`"))
    after = Document.of(applied(document.text, fix.build(lambda _: None)))
    assert rules_of(after) == {"S": (("'\"'", "A"),), "A": (("'a'", "A"), ("'\"'",))}


def test_a_repair_keeps_quotation_marks_that_are_terminals():
    fixed = grammar_ls.fix('text -> " chars " | " chars " !\nchars -> c\n').text
    assert grammar_ls.analyze(fixed).ll1
    assert grammar_ls.analyze(fixed).rules["text"].first == {"'\"'"}


def test_a_repair_keeps_the_choices_of_a_file_with_its_own_bar():
    fixed = grammar_ls.fix("E -> E + T / T\nT -> n / ( E )\n").text
    assert grammar_ls.analyze(fixed).ll1
    assert grammar_ls.analyze(fixed).rules["E"].first == {"'n'", "'('"}


CLASS_AND_KEYWORD = """\
%token <int> /[0-9]+/
<stmt> ::= "int" "x" | <int> "+" <int> | <int> "-" <int>
<int> ::= [0-9]+
%accept int x
%accept 1 + 22
%reject int + int
"""


def test_a_class_and_its_keyword_stay_apart_in_inputs_repairs_and_conversions():
    document = Document.of(CLASS_AND_KEYWORD)
    assert [finding.code for finding in document.findings] == ["common-prefix"]
    for text in grammar_ls.fix(CLASS_AND_KEYWORD).text, convert(document).text:
        assert grammar_ls.analyze(text).rules["stmt"].first == {"'int'", "'<int>'"}
        assert {d.code for d in grammar_ls.check(text)} <= {"common-prefix"}


def test_renaming_a_class_leaves_its_keyword():
    document = Document.of(CLASS_AND_KEYWORD)
    edits = rename(document, CLASS_AND_KEYWORD.index("<int> ::=") + 1, "digits")
    assert applied(document.text, edits) == CLASS_AND_KEYWORD.replace("<int>", "<digits>")


@pytest.mark.parametrize("wrapping", ["{}", "# Rules\n\n```\n{}```\n"])
def test_weights_are_not_lost_in_silence(wrapping):
    text = wrapping.format("S -> S a [0.5]\nS -> b [0.25]\nS -> c [0.25]\n")
    with pytest.raises(grammar_ls.GrammarError, match="a file with weighted alternatives is not"):
        grammar_ls.fix(text)
    assert "dropped the numbers beside the alternatives" in convert(Document.of(text)).notes


def test_a_rule_in_quotes_is_repaired_and_renamed_as_a_rule():
    text = "<char> ::= '<letter>' | '<digit>' | 'c'\n<letter> ::= 'a'\n<digit> ::= '0'\n"
    fixed = grammar_ls.analyze(grammar_ls.fix(text).text)
    assert fixed.ll1 and fixed.rules["char"].first == {"'''", "'c'"}
    edits = rename(Document.of(text), text.index("<digit> ::=") + 1, "zero")
    assert applied(text, edits) == text.replace("digit", "zero")


@pytest.mark.parametrize(
    "text",
    [
        "<s> ::= <t > x | <u> y\n<u> ::= < t > z\n<t> ::= a\n",
        "<s> ::= <t> x | <t> y | <u>\n<t> ::= '<u>' | 'a'\n<u> ::= \"<t>\"\n",
        "[S] -> [S] a || [T]\n[T] -> [T] b || [U]\n[U] -> c [U] || c d || ( [S] )\n",
    ],
)
def test_a_repair_keeps_a_reading_that_it_would_tip(text):
    document = Document.of(text)
    assert rules_of(Document.of(f"{document.source.pinning_line}\n{text}")) == rules_of(document)
    before, after = grammar_ls.analyze(text), grammar_ls.analyze(grammar_ls.fix(text).text)
    assert after.rules[after.start].first == before.rules[before.start].first
    assert grammar_ls.fix(text).text != text


@pytest.mark.parametrize("mark", ["*", "`", '"'])
def test_a_rule_with_an_odd_prime_is_repaired(mark):
    fixed = grammar_ls.fix(f"E -> n E{mark}\nE{mark} -> + n E{mark} | + x | ε\n")
    assert fixed.ll1
    assert f"E{mark} -> + E'' | ε\nE'' -> n E{mark} | x\n" in fixed.text


@pytest.mark.parametrize(
    "name", ["a-plain-number-before-each-alternative", "rows-with-no-arrows-and-a-head-alone"]
)
def test_no_break_spaces_part_numbers_and_columns_too(name):
    text = CASES[name]["text"]
    assert rules_of(Document.of(text.replace(" ", "\xa0"))) == rules_of(Document.of(text))


@pytest.mark.parametrize("header", ["G[E]:\n", "G[E]: ", "Axioma = E\n"])
def test_no_action_loses_a_start_that_a_header_gives(header):
    text = f"{header}X -> x\nE -> a E | b\n"
    document, at = Document.of(text), text.index("X ->")
    starts = {}
    for action in actions(document, Span(at, at + 1), [Span(at, at + 1)]):
        after = Document.of(applied(text, action.build(lambda _: None)))
        starts[action.title] = after.grammar.starts
    assert starts.pop("Make X a start symbol too, with `%start`") == ("E", "X")
    assert starts and set(starts.values()) == {("E",)}
    renamed = applied(text, rename(document, text.index("E ->"), "Z"))
    assert Document.of(renamed).grammar.starts == ("Z",)


@pytest.mark.parametrize(
    ("top", "earlier", "later"),
    [
        (
            "",
            "E -> E + T\n   | T  # sums\nT -> T * n | n\n",
            "E -> T R\nR -> + T R | ε\nT -> n | m\n",
        ),
        (
            "P -> E ; | ε\n",
            "E -> E + T | T\nT -> n | Old\nOld -> o\n",
            "E -> T + E | T\nT -> n | m\n",
        ),
        ("", "E -> E + T | T\r\nT -> n | F\r\nF -> f\r\n", "E -> T + E | T\r\nT -> m | n\r\n"),
    ],
)
def test_a_fix_keeps_one_of_two_versions_and_loses_no_text(top, earlier, later):
    document = Document.of(f"{top}{earlier}\n{later}")
    span = doubts(document)[0].span
    offered = {action.title: action for action in actions(document, span, [span])}
    for which, version in ("earlier", earlier), ("later", later):
        fix = offered[f"Keep the {which} version, and make the other a comment"]
        after = Document.of(applied(document.text, fix.build(lambda _: None)))
        assert rules_of(after) == rules_of(Document.of(top + version)) and not after.doubts
        assert after.text.replace("# ", "") == document.text.replace("# ", "")


def test_keeping_the_later_version_keeps_the_start_symbol():
    document = Document.of("E -> E + T | T\nT -> T * F | F\nF -> n\n\nE -> T + E | T\nT -> F | m\n")
    span = doubts(document)[0].span
    (fix,) = (a for a in actions(document, span, [span]) if a.title.startswith("Keep the later"))
    after = Document.of(applied(document.text, fix.build(lambda _: None)))
    assert (after.grammar.starts, list(after.grammar.names)) == (("E",), ["F", "E", "T"])


def test_indexes_are_not_lost_in_silence():
    text = "E -> E1 + n { E.val = E1.val + n.val }\n   | n { E.val = n.val }\n"
    assert [diagnostic.code for diagnostic in grammar_ls.check(text)] == ["left-recursion"]
    with pytest.raises(grammar_ls.GrammarError, match="a file with indexed names is not"):
        grammar_ls.fix(text)
    converted = convert(Document.of(text))
    assert "E1.val" in converted.text and "dropped the indexes" in converted.notes[0]
    assert grammar_ls.analyze(grammar_ls.fix(converted.text).text).ll1


def test_a_missing_rule_below_the_start_is_not_taken_for_a_wrong_start():
    document = Document.of("Program -> Body\nStep -> id = Sum\nSum -> id | ( Sum )\n")
    assert not document.doubts
    (undefined,) = (f for f in document.findings if f.code == "undefined-rule")
    assert diagnose(document, undefined).message.startswith("`Body` has no rule")


def test_a_rule_that_only_a_chain_of_slips_hides_is_not_unreachable():
    text = "top -> statment top | ε\nstatement -> go expresion\nexpression -> id | ( expression )\n"
    assert [finding.code for finding in Document.of(text).findings] == ["undefined-rule"] * 2


def test_a_message_quotes_a_symbol_that_is_part_of_a_token():
    text = "<char> ::= '<letter>' | '<digit>' | 'c'\n<letter> ::= 'a'\n<digit> ::= '0'\n"
    messages = [diagnostic.message for diagnostic in grammar_ls.check(text)]
    assert "2 alternatives of <char> begin with `'`" in messages


def test_a_message_calls_a_blank_alternative_empty():
    (diagnostic,) = grammar_ls.check("S -> A a\nA -> a\nA ->\n")
    assert diagnostic.message.startswith("A cannot choose between `a` and `ε`")


def test_no_version_is_made_a_comment_with_the_label_that_gives_the_start():
    document = Document.of("G[E]: T -> a | b\nE -> E + T | T\n\nT -> a | c\nE -> T + E | T\n")
    span = doubts(document)[0].span
    titles = [action.title[:14] for action in actions(document, span, [span])]
    assert "Keep the earli" in titles and "Keep the later" not in titles
