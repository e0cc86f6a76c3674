import re
from base64 import b64encode
from hashlib import sha256

from grammar_ls.report.page import body, page
from tests.support.fixtures import document
from tests.support.pages import Parsed


def test_the_page_has_every_part_and_needs_no_other_file():
    parsed = Parsed(page(document("S -> if S E | x\nE -> else S | ε"), "else"))
    assert "not LL(1): 1 conflict" in parsed.text
    assert "if if x • else x" in parsed.text
    assert len(parsed.having("tree")) == len(parsed.having("railroad-diagram")) == 2
    assert parsed.having("conflict") == ["td"]
    ids = {f"#{attributes['id']}" for _, attributes in parsed.tags if "id" in attributes}
    assert {a[key] for _, a in parsed.tags for key in ("href", "src") if key in a} <= ids


def test_the_users_text_stays_text():
    text = "# <i>doc</i>\nS -> '<script>' S '\"><img src=x>' | '<script>' | '`<u>`'"
    parsed = Parsed(page(document(text), "<b>title</b>", True, "lalr"))
    tags = [tag for tag, _ in parsed.tags]
    assert tags.count("script") == 1 and {"img", "i", "u"}.isdisjoint(tags)
    assert all(word in parsed.text for word in ("<script>", "<i>doc</i>", "<b>title</b>"))


def test_a_fragment_links_each_cell_to_its_alternative():
    parsed = Parsed(body(document("S -> a | b"), "t", lambda offset: (0, offset)))
    assert {a["data-at"] for _, a in parsed.tags if "data-at" in a} == {"0:0", "0:5", "0:9"}


def test_a_verdict_with_conflicts_is_marked_for_the_previews_button():
    def marked(text):
        return [tag for tag, a in Parsed(body(document(text), "t")).tags if "data-repair" in a]

    assert marked("S -> a b | a c") == ["strong"]
    assert marked("S -> a b") == marked("T -> 'a\nS -> a b | a c") == []


def test_help_names_a_command_on_the_page_and_the_button_in_an_editor():
    doc = document("E -> E + id | id")
    assert "grammar-ls fix" in Parsed(page(doc, "t")).text
    preview = Parsed(body(doc, "t", lambda offset: (0, offset))).text
    assert "Make LL(1)…" in preview
    assert "grammar-ls fix" not in preview


def test_a_file_with_no_rules_still_gets_a_page():
    assert "there are no rules here" in Parsed(page(document(""), "t")).text


def test_a_doubt_about_the_reading_stands_under_the_verdict():
    assert Parsed(page(document("S -> a S | e"), "list")).having("doubt") == ["p"]
    assert not Parsed(page(document("S -> a S | ε"), "list")).having("doubt")


def test_the_policy_allows_the_pages_own_script_alone():
    text = page(document("S -> a"), "t")
    script = re.search(r'(?s)<script type="module">(.*)</script>', text)[1]
    assert f"script-src 'sha256-{b64encode(sha256(script.encode()).digest()).decode()}'\"" in text


def test_lr_and_the_rounds_are_there_only_on_request():
    doc = document("E -> E + E | n")
    extra = {"rounds", "classes", "lr-conflicts", "lr-table", "automaton"}
    assert extra.isdisjoint(Parsed(page(doc, "t")).values("id"))
    parsed = Parsed(page(doc, "t", has_rounds=True, method="slr"))
    assert extra <= set(parsed.values("id"))
    assert "SLR(1): 5 states, 1 shift/reduce conflict" in parsed.text
    assert parsed.values("data-choose") == parsed.values("data-save") == []
