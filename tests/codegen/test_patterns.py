"""Python's `re` and Java's `Pattern` split an input as `parse` does, or the pattern is refused."""

from random import Random

import pytest

from grammar_ls.ide.document import Document
from grammar_ls.ide.generation import generate_parser
from grammar_ls.support.refusal import Refusal
from tests.support.generated import JAVA, printed_by

PATTERNS = [
    r"\w+",
    r"[^\W\d]\w*",
    r"\d+(?:\.\d{,2})?",
    r"\s+\S",
    r"\p{Lu}\p{Ll}*",
    r"[[:alpha:]_-]+",
    r"[]a&&b^[]+",
    r"(?i)k[a-s]+",
    r"(?a)\w+",
    r"(?s).{2}",
    r".+$",
    r"(?m)a$\n^b",
    r"a\b|a.\B",
    r"(?P<q>['a]).*?(?P=q)",
    r"(?x) a + \  b  # a comment",
    r"(?<=\d)a++(?!b)|{b}",
    r"[\x41-\u00ff\U0001F600]+\Z",
    r'"(?:[^"\\]|\\.)*"',
]
PIECES = [*"aaabbkKsS_-19.\n\r \"'\\&^[]{}²٣é\u212aſ\u0301\x1c\x85\u2028😀", "हिंदी", "a b", "a\nb"]


@pytest.mark.parametrize("language", ["python", JAVA])
def test_tokens_are_those_of_parse(tmp_path, language):
    # Each pattern is tried after a number of its own, and `rest` takes what it leaves.
    tokens = [f"t{number}" for number in range(len(PATTERNS))]
    lines = [f"%token {token} /{_after(n, PATTERNS[n])}/" for n, token in enumerate(tokens)]
    lines += [r"%token rest /(?s)./", f"S = ({' | '.join(tokens)} | rest)*"]
    text, rng = "\n".join(lines), Random(0)
    inputs = [
        f"#{number:02}" + "".join(rng.choices(PIECES, k=rng.randint(1, 5)))
        for number in range(len(PATTERNS))
        for _ in range(60)
    ]
    inputs += [
        "#00हिंदी",
        "#00x²",
        "#11a\nb",
        "#13aba",
        "#14aa b",
        "#15{b}",
        '#17"' + "a" * 50_000 + '"',
    ]
    lexer, seen = Document.of(text).parser.lexer, set()
    for one, output in zip(inputs, printed_by(tmp_path, text, language, inputs), strict=True):
        kinds = [lexeme.terminal[1:-1] for lexeme in lexer.split(one)[:-1]]
        assert [line.split()[0] for line in output.split("\n")[1:-1]] == kinds, one
        seen.update(kinds)
    assert seen == {*tokens, "rest"}


def _after(number, pattern):
    flags, body = (
        (pattern[:4], pattern[4:]) if pattern[:2] + pattern[3:4] == "(?)" else ("", pattern)
    )
    return f"{flags}\\#{number:02}{body}" if "#" in body else f"{flags}\\#{number:02}(?:{body})"


@pytest.mark.parametrize(
    ("pattern", "language", "construct"),
    [
        (r"\((?R)?\)", "python", "`(?R`"),
        (r"(?:ab){e<=1}", "java", "`{e<=1}`"),
        (r"(?<=a+)b", "java", "look-behind requires fixed-width pattern"),
        (r"(a)?(?(1)b|c)", "java", "`(?(1)`"),
        (r"(?V1)[a--b]", "python", "`(?V`"),
    ],
)
def test_what_another_engine_lacks_is_refused_by_name(pattern, language, construct):
    with pytest.raises(Refusal, match="the pattern of `word` cannot be matched") as refusal:
        generate_parser(Document.of(f"%token word /{pattern}/\nS -> word"), language)
    assert construct in str(refusal.value)
