"""Rules in Markdown are analysed, repaired and formatted in place."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from markdown_it import MarkdownIt

import grammar_ls
from grammar_ls.dialects.formatting import format_edits
from grammar_ls.ide.actions.offer import actions
from grammar_ls.ide.diagnostics import doubts, explain_all
from grammar_ls.ide.document import Document
from grammar_ls.ide.navigation import rename
from grammar_ls.syntax.edit import applied
from grammar_ls.syntax.tree import Span
from tests.support.exercise import exercise
from tests.support.fixtures import rules_of
from tests.support.grammars import MARKS, PIECES, reduced_rule_sets, simple_text

LIST = {"list": (("item", "list"), ("item",)), "item": (("'a'",),)}
READ = {
    "a fence": "It's `x: y`.\n\n```\nlist -> item list | item\nitem -> a\n```\nNote: done\n",
    "a fence for each rule": "```bnf\nlist = item list | item\n```\nAnd:\n~~~\nitem = a\n~~~\n",
    "an example": "```\nx = 1\ny = x + 2\n```\n```\nlist = item list | item\nitem = a\n```",
    "other code": "```py\nitem = 'b'\n```\n```ebnf\nlist = item list | item\nitem = a",
    "a quoted rule": "```\nlist -> item list | item\nitem -> a\n```\nSee\n```\nitem -> a\n```\n",
    "in a list": "1. Rules:\n\n   ```\n   list -> item list\n     | item\n   item -> a\n   ```\n",
    "in a quotation": "> ```\n> list -> item list\n>    | item\n> item -> a\n> ```\n",
    "inline": "We use `x -> y`.\n\n- `list → item list`\n- `| item`\n- `item → a` (just one)\n",
    "indented": "# Title\n\nIt's this:\n\n    list ::= item list | item\n    item ::= a\n\nBye.\n",
    "paragraphs": "Title\n=====\n\nlist -> item list\n | item\n\n| a | b |\n\nitem -> a\n",
    "marked up": "- *list* &rarr; *item* *list* \\| *item*<br>\n- *item* &rarr; **a**\n",
    "mathematics": "$$\nlist \\to item\\ list \\mid item \\\\\nitem \\to a\n$$\n",
    "headers in a fence, and prose with colons": (
        "One: first.\n\nTwo: second.\n\n```\nSTART: list\nNONTERMINALS: list item\nTERMINALS: a\n"
        "list -> item list | item\nitem -> a\n```\n"
        + "".join(f"N{n}: a note.\n\n" for n in range(9))
    ),
    "a table with arrows": (
        "```\nlist ::= item list | item\nitem ::= a\n```\n```\nRule  →  Code    →  Line\n"
        "item  →  item()  →  12\nlist  →  list()  →  30\n```\n"
    ),
    "front matter": (
        "---\ntitle: Lists\nlist: true\n\nauthor:\n - name: Ada\n---\n\n"
        "list: item list | item\n\nitem: a\n"
    ),
    "CRLF": "Text\r\n```\r\nlist -> item list | item\r\nitem -> a\r\n```\r\nMore text\r\n",
}
VERSIONS = "```\nE -> E + n | n\n```\nWithout recursion:\n```\nE -> n R\nR -> + n R | ε\n```\n"


def markdown(text, previous=None):
    return Document.of(text, previous, ".md")


def prose(text):
    """All but the code, as a parser of Markdown sees it."""
    tokens = MarkdownIt().parse(text)
    inline = (child for token in tokens for child in token.children or ())
    return [token.content for token in inline if token.type == "text" and token.content.strip()]


def code(text):
    tokens = MarkdownIt().parse(text)
    spans = (c for token in tokens for c in token.children or () if c.type == "code_inline")
    blocks = (token for token in tokens if token.type in ("fence", "code_block"))
    return "\n".join(token.content for token in (*blocks, *spans))


@pytest.mark.parametrize("name", READ)
def test_the_rules_are_found_and_the_prose_says_nothing(name):
    document = markdown(READ[name])
    assert rules_of(document) == LIST
    assert [finding.code for finding in document.findings] == ["common-prefix"]
    (found,) = grammar_ls.check(READ[name], suffix=".md")
    assert "item" in READ[name].splitlines()[found.line - 1][found.column - 2 : found.column + 8]


def test_a_rule_among_prose_in_a_fence_is_not_skipped():
    text = "```\nlist -> item list | item\n```\n```\nThe rest\nis plain\n\nitem -> a\n```\n"
    assert rules_of(markdown(text)) == LIST


def test_fences_are_recognised_without_a_name():
    assert rules_of(Document.of(READ["a fence"])) == LIST


def test_a_document_with_no_rules_says_so():
    (found,) = grammar_ls.check("# Notes\n\nIt's all prose.\n", suffix=".md")
    assert "there are no rules" in found.message


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (
            "Sums:\n\n```\nE -> E + n | n\n```\nEnd\n",
            "Sums:\n\n```\nE -> n E'\nE' -> + n E' | ε\n```\nEnd\n",
        ),
        (
            "> ```\n> E -> E + n | n\n> ```\n",
            "> ```\n> E -> n E'\n> E' -> + n E' | ε\n> ```\n",
        ),
        (
            "1. `E -> E + T | T` (sums)\n2. `T -> n`\n",
            "1. `E -> T E'` (sums)\n1. `E' -> + T E' | ε`\n2. `T -> n`\n",
        ),
    ],
)
def test_a_repair_stays_inside_the_code(before, after):
    assert grammar_ls.fix(before, suffix=".md").text == after


@pytest.mark.parametrize("name", ["marked up", "mathematics"])
def test_what_cannot_be_written_back_is_refused(name):
    assert not format_edits(markdown(READ[name]).tree)
    with pytest.raises(grammar_ls.GrammarError, match="convert"):
        grammar_ls.fix(READ[name], suffix=".md")


def test_formatting_stays_inside_the_code():
    text = "A  text \n\n- ```\n  list->item  list\n  |item\n  it->a\n  ```\n\n\n\nx  y"
    tidy = "A  text \n\n- ```\n  list -> item list\n        | item\n  it   -> a\n  ```\n\n\n\nx  y"
    assert applied(text, format_edits(markdown(text).tree)) == tidy


def test_a_rename_leaves_the_prose():
    text = "An item:\n```\nlist -> item list | b\nitem -> a\n```\n"
    edits = rename(markdown(text), text.index("item ->"), "thing")
    assert applied(text, edits) == "An item:\n```\nlist -> thing list | b\nthing -> a\n```\n"


def test_two_versions_are_not_merged_and_either_can_be_chosen():
    document = markdown(VERSIONS)
    (doubt,) = doubts(document)
    assert list(rules_of(document)) == ["E"]
    assert "2 versions" in doubt.message
    for words, names in ("version=1", ["E"]), ("version=2", ["E", "R"]):
        (fix,) = (a for a in actions(document, doubt.span) if words in a.title)
        chosen = markdown(applied(VERSIONS, fix.build(lambda _: None)))
        assert list(rules_of(chosen)) == names
        assert not chosen.doubts


def test_one_rule_in_two_fences_is_a_doubt():
    text = "```\nS -> T | U\nT -> a | b\nU -> u\n```\nOr:\n```\nT -> c | d\n```\n"
    (doubt,) = doubts(markdown(text))
    assert "`T` is defined a second time" in doubt.message


WRAPPERS = {
    "fence": lambda lines: ["```bnf", *lines, "```"],
    "fences": lambda lines: [part for line in lines for part in ("Then:", "```", line, "```")],
    "list": lambda lines: ["- Item", "", *(f"  {line}" for line in ("~~~", *lines, "~~~"))],
    "quotation": lambda lines: [f"> {line}" for line in ("```", *lines, "```")],
    "inline": lambda lines: [f"- `{line}` so it's said" for line in lines],
    "indented": lambda lines: [f"    {line}" for line in lines],
}


@settings(max_examples=settings.default.max_examples // 3)
@given(reduced_rule_sets(), st.sampled_from(list(WRAPPERS)), st.sampled_from(["\n", "\r\n"]))
def test_wrapped_rules_are_read_repaired_and_formatted_as_plain_ones(rules, wrapper, newline):
    plain = simple_text(rules)
    lines = ["# It's a title", "", *WRAPPERS[wrapper](plain.splitlines()), "", "The end.", ""]
    text = newline.join(lines)
    document = markdown(text)
    assert rules_of(document) == rules
    tidy = applied(text, format_edits(document.tree))
    assert (prose(tidy), rules_of(Document.of(code(tidy)))) == (prose(text), rules)
    only = ["left-recursion"]
    fixed = grammar_ls.fix(text, only, suffix=".md").text
    assert " ".join(prose(fixed)).split() == " ".join(prose(text)).split()
    assert rules_of(Document.of(code(fixed))) == rules_of(
        Document.of(grammar_ls.fix(plain, only).text)
    )


@settings(max_examples=settings.default.max_examples // 3)
@given(st.lists(st.lists(st.sampled_from(PIECES + MARKS * 6), max_size=12), min_size=1, max_size=4))
def test_any_text_is_read_alike_after_an_edit_and_fails_no_feature(parts):
    document = markdown("")
    for part in parts:
        middle = len(document.text) // 2
        text = document.text[:middle] + "".join(part) + document.text[middle:]
        document = markdown(text, document)
        fresh = markdown(text)
        assert explain_all(document, document.findings) == explain_all(fresh, fresh.findings)
    exercise(document.text, [len(document.text) // 2], suffix=".md")


def test_a_quick_fix_stays_inside_the_code():
    text = "- `item -> a`\n- `list -> item list | b`\n"
    at = text.index("list")
    fix = actions(markdown(text), Span(at, at))[0]
    assert applied(text, fix.build(lambda _: None)) == f"- `%start list`\n{text}"


@pytest.mark.parametrize(
    "text",
    [
        "1. `list` → x `list`\n2.   | `end`\n\n3. `end` → y\n",
        "`list -> x list\n    | end`\n\n`end -> y`\n",
        "- $list \\to x \\ list \\mid end$\n- $end \\to y$\n",
    ],
)
def test_rules_in_other_markup_are_read_but_not_edited(text):
    document = Document.of(f"# Rules\n\n{text}", None, ".md")
    assert rules_of(document) == rules_of(Document.of("list -> x list | end\nend -> y\n"))
    assert not document.doubts
    assert document.source.read_only_format


def test_a_rule_outside_the_fences_is_not_skipped_in_silence():
    text = "```\ntop -> cmd top | atom\natom -> n\n```\n\nAnd also:\n\n> *cmd* -> show atom\n"
    (doubt,) = Document.of(text, None, ".md").doubts
    assert (doubt.cause.kind, doubt.cause.details) == ("skipped-rule", ("cmd",))


def test_with_no_fences_the_comment_of_a_rule_that_goes_stays_as_prose():
    text = "Line -> Sum ,\nSum -> # of terms\n  More\nMore -> + Sum n | n\n"
    document = Document.of(text, None, ".md")
    (inline,) = (a for a in actions(document, Span(14, 14)) if a.title == "Inline Sum everywhere")
    after = applied(text, inline.build(lambda _: None))
    assert after.startswith("Line -> More ,\n# of terms\n# Sum is now a part of Line\n\nMore")


def test_formatting_does_not_turn_a_paragraph_into_indented_code():
    text = "bits : '#' BIT+ ;\nfragment BIT : [02] ;\n"
    assert format_edits(Document.of(text).tree)
    assert not format_edits(Document.of(text, None, ".md").tree)


@pytest.mark.parametrize(
    "text",
    [
        "- [x] list = item { ',' item }\n\nitem = 'x' | '(' list ')'\n",
        "- 列表 List → Item { ',' Item }\n- 元素 Item → 'x' | '(' List ')'\n",
        "list -> item { ',' item }\n\nitem -> *X* | '(' list ')'\n",
        "```\nlist <- item (',' item)*\n```\n\nAnd:\n\n```\nitem <- 'x' | '(' list ')'\n```\n",
    ],
)
def test_no_rule_is_lost_for_the_marks_around_it(text):
    found = Document.of(text, None, ".md")
    assert [name.lower() for name in found.grammar.names] == ["list", "item"]
    assert {terminal.lower() for terminal in found.grammar.terminals} == {
        "$",
        "','",
        "'x'",
        "'('",
        "')'",
    }
    assert not found.findings


def test_a_name_in_emphasis_is_quoted_without_its_marks():
    text = "Stmt -> id = **Exprs**;|**Stmt** ;\n\nExpr -> id\n"
    messages = [d.message for d in grammar_ls.check(text, suffix=".md")]
    assert any(message.startswith("`Exprs` has no rule") for message in messages)


def test_a_root_outside_the_fences_is_not_dropped_in_silence():
    text = "unit -> head body\n\n```\nhead -> id body\nbody -> { head } | ε\n```\n"
    (doubt,) = grammar_ls.analyze(text, suffix=".md").doubts
    assert doubt.startswith("this looks like a rule of the grammar, `unit`, but it is skipped")


@pytest.mark.parametrize(
    "text",
    [
        "list -> item list | item\n\nitem -> a\n\n<!-- An old try:\n\nitem -> b\n-->\n",
        "```markdown\n# Page\n```bnf\nlist -> item list | item\n```\n\n```bnf\nitem -> a\n```\n",
    ],
)
def test_an_html_comment_hides_rules_and_a_fence_around_the_page_does_not(text):
    assert rules_of(markdown(text)) == LIST


def test_indented_rules_with_another_arrow_are_not_dropped_in_silence():
    text = "    File ::= Item Item\n\nTokens:\n\n    word := letter\n    text := word word\n"
    found = grammar_ls.analyze(text, suffix=".md").doubts
    assert any("`File`, but it is skipped" in doubt for doubt in found)


@pytest.mark.parametrize(
    ("code", "tool"),
    [
        ('list = "(" *( item / list ) ")"\nitem = 1*DIGIT', "ABNF"),
        ("line = t:word rest { return t; }\nword = [a-z]+", "Peggy"),
    ],
)
def test_code_for_another_tool_gets_that_tools_warning(code, tool):
    (found,) = grammar_ls.check(f"# Notes\n\n```\n{code}\n```\n", suffix=".md")
    assert found.code == "foreign-format" and tool in found.message


@pytest.mark.parametrize(
    "page",
    [
        'list → item\\* "end"\n\nitem → "x" | "(" list ")"\n',
        'list → item* "end"\\\nitem → "x"\\\n  | "(" list ")"\n',
    ],
)
def test_escapes_and_hard_line_breaks_in_prose_are_no_symbols(page):
    document = Document.of(f"# Rules\n\n{page}", None, ".md")
    assert rules_of(document) == rules_of(
        Document.of("list = item* 'end'\nitem = 'x' | '(' list ')'")
    )
    assert not document.doubts


def test_a_diagram_is_no_grammar():
    page = "```mermaid\nA --> B\nB --> C\nC --> A\n```\n\n```\nS -> a S | b\n```\n"
    document = Document.of(page, None, ".md")
    assert rules_of(document) == rules_of(Document.of("S -> a S | b"))
    assert not document.doubts


@pytest.mark.parametrize(("head", "ticks"), [("**{}:**", "```"), ("- {} →", "`")])
def test_a_body_in_inline_code_is_no_quoted_terminal(head, ticks):
    rules = {"list": 'item "," list | item', "item": '"x" | "(" list ")"'}
    page = "\n\n".join(f"{head.format(name)} {ticks}{body}{ticks}" for name, body in rules.items())
    document = Document.of(f"# Rules\n\n{page}\n", None, ".md")
    plain = "".join(f"{name} = {body}\n" for name, body in rules.items())
    assert rules_of(document) == rules_of(Document.of(plain))
    assert not document.doubts


def test_emphasis_around_several_symbols_is_no_terminal():
    page = "*sum* &rarr; *sum op part* | *part*\n\n*op* &rarr; * | /\n\n*part* &rarr; n\n"
    document = Document.of(page, None, ".md")
    plain = "sum -> sum op part | part\nop -> * | /\npart -> n\n"
    assert rules_of(document) == rules_of(Document.of(plain))


def test_a_second_grammar_with_another_arrow_is_not_dropped_in_silence():
    first = "sum --> sum + term | term\nterm --> term * atom | atom\natom --> n | ( sum )\n"
    second = "ALL: SUM\nSUM: SUM + MUL\n  | MUL\nMUL: POW\nPOW: ONE\nONE: n\n  | ( SUM )\n"
    text = f"```\n{first}```\n\nOr else:\n\n```\n{second}```\n"
    (doubt,) = grammar_ls.analyze(text, suffix=".md").doubts
    assert doubt.startswith("`sum` and the rules around it look like another grammar")


def test_chains_of_arrows_in_prose_are_no_second_grammar():
    chains = "1. a → b → c | d\n2. b → c → a | d\n3. c → a → b\n"
    text = f"```\nlist ::= item list | item\nitem ::= x\n```\n\n{chains}"
    assert not markdown(text).doubts


def test_a_table_of_names_and_bodies_is_read_with_a_doubt():
    table = (
        "| Name | Definition |\n| --- | --- |\n"
        '| Block | `"do" { Step } "end"` |\n'
        "| Step | `Call \\| Block` |\n"
        '| Call | `"go" [ "," Call ]` |\n'
    )
    document = markdown(table)
    plain = 'Block = "do" { Step } "end"\nStep = Call | Block\nCall = "go" [ "," Call ]\n'
    assert rules_of(document) == rules_of(Document.of(plain))
    assert [doubt.cause.kind for doubt in document.doubts] == ["no-arrows"]


def test_a_table_that_describes_names_has_no_rules():
    rows = "".join(f"| {name} | Part of a Block |\n" for name in ("Block", "Step", "Call", "Arg"))
    assert not markdown(f"| Name | Meaning |\n|-|-|\n{rows}").tree.rules


def test_an_html_comment_after_a_rule_is_no_part_of_it():
    document = markdown("list -> item list <!-- to be checked later -->\n  | item\n\nitem -> a\n")
    assert rules_of(document) == LIST and not document.doubts


def test_a_root_that_lacks_its_arrow_is_not_skipped_in_silence():
    (doubt,) = markdown("Program { Item } EOF\n\nItem -> a Item | b\n").doubts
    assert (doubt.cause.kind, doubt.cause.details) == ("skipped-line", ("Program",))


def test_names_in_code_and_escaped_brackets_are_read():
    document = markdown('`sum` := \\[`sum`"+"\\]`term`.\n\n`term` := "("`sum`")" | "n".\n')
    plain = 'sum = [ sum "+" ] term\nterm = "(" sum ")" | "n"\n'
    assert rules_of(document) == rules_of(Document.of(plain))


def test_a_rule_with_a_weaker_arrow_is_not_skipped_in_silence():
    (doubt,) = markdown("list := item list | item\n\nitem = list\n\nitem := a\n").doubts
    assert (doubt.cause.kind, doubt.cause.details) == ("skipped-line", ("item",))


def test_a_line_of_prose_is_no_grammar_with_no_problems():
    text = f"# Guide\n\n{'These words only describe the language. ' * 5}\n\nNote: see below\n"
    assert [doubt.cause.kind for doubt in markdown(text).doubts] == ["no-grammar"]
    assert not markdown(text.replace("Note: see below", "```\nbit -> 0 | 1\n```")).doubts
