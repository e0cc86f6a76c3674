"""A file that went through the wrong encoding is noticed, and one action restores it."""

import pytest

import grammar_ls
from grammar_ls.ide.actions.offer import actions
from grammar_ls.ide.document import Document
from grammar_ls.syntax.edit import applied
from grammar_ls.syntax.tree import Span
from tests.support.command import run
from tests.support.wire import Wire

CODE_PAGES = ["cp437", "cp850", "cp852", "cp866", "cp1250", "cp1251", "cp1252", "latin-1"]
GRAMMARS = [
    "E -> T E'\nE' -> + T E' | ε\nT -> id\n",
    "# Règles\nE → T E′\nE′ → ∧ T E′ | ε\nT → 'é' | id\n",
    "S → a S | b\n",
    "S→A′\nA′→ε\n",
    "Выражение → Выражение плюс|ε\n",
    "S→aSb|λ\r\n",
    "A title\n\n<s> ::= “a” <s>\n  | ϵ\n",
    "S -> A\nA → a\nA → ε\n",
]


def misread(text, code_page):
    """As Windows does, which keeps a byte that the code page does not define."""
    return "".join(bytes([b]).decode(code_page, "ignore") or chr(b) for b in text.encode())


def restored(text):
    """By the preferred fix of the first garbled sign."""
    document = Document.of(text)
    at = next(f.offset for f in document.findings if f.cause.kind.startswith("garbled"))
    (action,) = (a for a in actions(document, Span(at, at)) if a.title.startswith("Restore"))
    assert action.preferred
    return applied(text, action.build(lambda _: None))


@pytest.mark.parametrize("code_page", [*CODE_PAGES, "mac-roman"])
@pytest.mark.parametrize("text", GRAMMARS)
def test_a_code_page_is_undone(text, code_page):
    garbled = misread(text, code_page)
    assert any("is a garbled" in found.message for found in grammar_ls.check(garbled))
    assert restored(garbled) == text


@pytest.mark.parametrize("code_page", ["cp437", "cp1252"])
def test_twice_over_and_with_a_byte_order_mark(code_page):
    text = GRAMMARS[1]
    assert restored(misread(misread(text, code_page), code_page)) == text
    assert restored(misread("\ufeff" + text, code_page)) == text
    assert restored(misread("\ufeffS -> a\n", code_page)) == "S -> a\n"


@pytest.mark.parametrize(
    ("garbled", "text"),
    [
        ("S \ufffd a S | \ufffd\n", "S → a S | ε\n"),
        ("S \ufffd\ufffd\ufffd a S | \ufffd\ufffd\n", "S → a S | ε\n"),
        ("S -> A\nA \ufffd \ufffd\n", "S -> A\nA → ε\n"),
        ("S -> a S | " + "ε".encode().decode("gbk"), "S -> a S | ε"),
        ("S -> a S | " + "ε".encode().decode("cp932"), "S -> a S | ε"),
        ("S -> a S | " + "ε".encode().decode("cp949"), "S -> a S | ε"),
        ("# é\nS → A | ╬╡\nA -> é | Îµ\n", "# é\nS → A | ε\nA -> é | ε\n"),
    ],
)
def test_what_is_lost_or_mixed(garbled, text):
    assert restored(garbled) == text


def test_a_lost_letter_is_named_and_not_guessed():
    (found,) = grammar_ls.check("S -> expresi\ufffdn")
    assert (found.severity, found.column) == ("error", 13)
    assert "was lost" in found.message


@pytest.mark.parametrize(
    "text",
    [
        "S -> '╬╡' | a  # Îµ \ufffd",
        "Выражение -> Терм Выражение | ε\nТерм -> число | «",
        "S -> результатИгры | «ЭТО» | έθρεψε",
        "Départ → Âge Île | β ∧ Γ",
        "句 -> 蔚 蓝 | 位",
        "S -> a R\nR -> * | + | ?",
    ],
)
def test_sound_text_is_left_in_peace(text):
    assert grammar_ls.check(text) == []


def test_garbled_prose_is_only_ignored():
    text = misread("Sheet 3, “lists” and ε\n\nS -> a\n", "cp1252")
    assert [found.code for found in grammar_ls.check(text)] == ["ignored-text"]


@pytest.mark.parametrize("lost", ["?", "??"])
def test_a_question_mark_may_have_been_epsilon(lost):
    (found,) = grammar_ls.check(f"S -> ( S ) S | {lost}")
    assert "is read as the empty string" in found.message


def test_what_powershell_redirects_fails_the_check_and_gives_no_table():
    saved = misread(run("fix", "-", stdin="E -> E + n | n\n").out, "cp437").encode("utf-16")
    checked, table = run("check", "-", stdin=saved), run("table", "-", stdin=saved)
    assert (checked.returncode, table.returncode, table.out) == (1, 1, "")
    assert "`╬╡` is a garbled `ε`" in checked.out
    assert "`╬╡` is a garbled `ε`" in table.err


def test_in_an_editor():
    with Wire() as wire:
        wire.open(uri := "file:///g", "S -> a S | ╬╡")
        (found,) = wire.diagnostics(uri)
        action, *_ = wire.call("textDocument/codeAction", wire.at(uri, 11))
        (change,) = wire.call("codeAction/resolve", action)["edit"]["documentChanges"]
        assert change["edits"] == [{"range": found["range"], "newText": "ε"}]
