import pytest
from hypothesis import given, settings

from grammar_ls.conversion import convert as conversion
from grammar_ls.conversion.convert import convert
from grammar_ls.conversion.spelling import Spelling
from grammar_ls.ide.document import Document
from grammar_ls.ide.readiness import unread
from grammar_ls.support.refusal import Refusal
from tests.support.fixtures import clean, rules_of
from tests.support.grammars import any_text, cases, written_grammars
from tests.support.tool_files import antlr_files, coco_files
from tests.support.tool_fixtures import notices, read

half = settings(max_examples=settings.default.max_examples // 2)


def check_conversion(suffix, before, after, *phrases):
    text, notes = convert(read(clean(before), suffix))
    assert text == clean(after)
    assert len(notes) == len(phrases), notes
    assert all(phrase in note for phrase, note in zip(phrases, notes, strict=True)), notes


def test_yacc():
    check_conversion(
        ".y",
        """
        /* A calculator.
         * By nobody. */
        %{ int x; %}
        %token <n> NUM
        %left '+'  // Loosest.
        %precedence NEG
        %start .top
        %%
        /* A sum. */
        e : e '+' { a(); } e { b(); }  /* Left | right. */
          // Before.
          | '-' e[x] %prec NEG
          | NUM
          ;

        .top : /* Nothing. */ | e '\\n' ;
        %%
        int main() { /* Lost. */ }
        """,
        """
        %notation bnf
        %start top

        # A calculator.
        # By nobody.

        %token NUM
        %left '+'  # Loosest.
        %right NEG
        # A sum.
        e -> e '+' e
           # Left | right.
           # Before.
           | '-' e %prec NEG
           | NUM

        top -> ε  # Nothing.
             | e '\\n'
        """,
        "dropped 2 actions, 1 label and 2 other code blocks",
        "1 mid-rule action",
        "`%precedence` as `%right`",
        "renamed `.top` to `top`",
    )


def test_antlr():
    check_conversion(
        ".g4",
        """
        grammar G;
        file : e? EOF? ;
        e : e '*' e # Product
          | {ok}? INT | 'INT' | NEST ;
        // Digits.
        INT : D+ ;
        fragment D : [0-9] ;
        NEST : '<' NEST? '>' ;
        WS : [ /]+ -> skip ;
        """,
        """
        %notation ebnf
        %start file
        %token NEST
        %left '*'

        file -> e? ($)?
        e -> e '*' e
           | INT_token
           | 'INT'
           | NEST
        # Digits.
        %token INT_token /[0-9]+/
        # NEST -> '<' NEST? '>'

        %skip /[ \\/]+/
        """,
        "dropped 1 predicate and 1 label",
        "no pattern for `NEST`",
    )


def test_a_plain_file_shows_how_it_was_understood():
    check_conversion(
        ".txt",
        """
        Homework 3

        %accept a + b
        // grammar-ls: allow common-prefix
        S → aA+b | aS
        A → λ
        """,
        """
        %notation bnf
        %start S

        # Homework 3

        %accept a + b
        # grammar-ls: allow common-prefix
        S -> a A '+' b | a S
        A -> ε
        """,
        "no rule as comments",
    )


def test_lexical_rules_stay_lexical():
    check_conversion(
        ".ebnf",
        """
        /* A word. */
        <a word> ::= [a-z]+
        <list> ::= <a word> { "," <a word> } <rest>
        """,
        """
        %notation ebnf
        %start <list>

        <list> -> 'a word' (',' 'a word')* rest

        @terminals
        # A word.
        <a word> -> [a-z]+
        """,
        "found no rule for `<rest>`",
    )


def test_markdown_and_action_symbols():
    check_conversion(
        ".md",
        """
        # Sums

        Some prose.

        ```
        sum  -> num #push rest
        rest -> + num #push #add rest | ε
        ```
        """,
        """
        %notation bnf actions=#
        %start sum

        sum -> num #push rest
        rest -> '+' num #push #add rest | ε
        """,
        "dropped the prose",
    )


def test_a_doubt_that_no_spelling_settles_is_settled_by_an_option():
    converted = Document.of(convert(read("grammar G; s : A EOF B ;", ".g4")).text)
    assert converted.text.startswith("%notation bnf keep=end-inside\n") and not converted.doubts


def test_a_long_alternative_is_broken_between_its_symbols():
    words = " | ".join(f"'word {number}'" for number in range(40))
    text = convert(read(f"grammar G; s : ({words})+ ;", ".g4")).text
    assert 4 < len(lines := text.splitlines()) < 10 and max(map(len, lines)) <= 102


@half
@given(written_grammars())
def test_rules_and_comments_are_kept(written):
    rules, text, comments = written
    converted = convert(Document.of(text)).text
    assert rules_of(Document.of(converted)) == rules
    assert [f"note {i} 😀" in converted for i in range(len(comments))] == [True] * len(comments)
    assert convert(Document.of(converted)).text == converted


@half
@given(antlr_files() | coco_files())
def test_a_tools_rules_are_kept(written):
    def without_empty_groups(value):
        if isinstance(value, str):
            return value
        return tuple(without_empty_groups(part) for part in value if part != (((),), ""))

    converted = Document.of(convert(read(written[1], "")).text)
    assert rules_of(converted) == {k: without_empty_groups(v) for k, v in written[0].items()}
    assert not notices(converted)


@half
@given(any_text)
def test_whatever_is_read_can_be_converted(text):
    document = Document.of(text)
    if not unread(document):
        converted = Document.of(convert(document).text)
        assert not converted.doubts


def test_the_verdict_of_each_case_is_kept():
    for name, case in cases("notations", "dialects").items():
        document = read(case["text"], case.get("suffix", ""))
        if not unread(document):
            converted = Document.of(convert(document).text)
            assert converted.analysis.is_ll1 == document.analysis.is_ll1, name
            assert not converted.doubts, name


def test_a_text_that_reads_otherwise_is_not_given_out(monkeypatch):
    class Faulty(Spelling):
        def alternative(self, sequence):
            return super().alternative(sequence[:1])

    monkeypatch.setattr(conversion, "Spelling", Faulty)
    with pytest.raises(Refusal, match="reads back the same"):
        convert(Document.of("S -> a b"))
