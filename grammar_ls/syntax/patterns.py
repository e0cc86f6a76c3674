"""The spellings that the reader knows, as tables and pieces of regular expressions.

No pattern uses `.`, `^` or `$`, because a line may end in a bare CR.
"""

import re
import unicodedata
from functools import lru_cache
from sys import intern

from grammar_ls.syntax.regexes import regex

TYPESET_ARROWS = ("→", "⟶", "➔", "➝", "➞", "➜", "⭢", "\uf0e0", "\uf0ae")
"""The last two are Word's, in its own fonts."""
ARROWS = ("===>", "::=", "-->", "==>", "->", "–>", "—>", "=>", ":=", *TYPESET_ARROWS, "⇒", ":", "=")
"""Longest first."""
PLAIN_ARROWS = frozenset({"->", "–>", "—>", *TYPESET_ARROWS, "::=", "-->"})
"""Arrows that begin a rule even in a file that usually has another."""
WEAK_ARROWS = (":", "=")
"""Prose and examples have these too."""
MISTYPED_ARROW = r"(?::: =|: :=|: : =|:==|=::|: =|::(?!=))(?=[ \t]++[^\s=]|<)"
"""It stands for `::=` in a file that mostly has that. With no body, it is still being typed."""

EMPTY_COMMENTS = ("/* empty */", "/*empty*/")
"""Where each line is an alternative, one of these on a line of its own is a sign."""
EMPTY_SIGNS = frozenset(
    {
        "ε",
        "ϵ",
        "ɛ",
        "λ",
        "𝜀",
        "𝜖",
        "𝛆",
        "𝛜",
        "𝜺",
        "𝝐",
        "%empty",
        r"\epsilon",
        r"\varepsilon",
        r"\eps",
        *(rf"$\{word}$" for word in ("epsilon", "varepsilon", "lambda")),
        *("*empty*", "*epsilon*", "%EMPTY", ".EMPTY", "{- empty -}"),
        *EMPTY_COMMENTS,
    }
)
EMPTY_WORDS = frozenset({"eps", "epsilon", "lambda", "empty"})
MAYBE_EMPTY = frozenset({"e", "@", "~", "∈", "∊", "Є", "є", "€", "Λ", "Ɛ"})
BARS = "|∣│｜¦⏐"
"""Text that was copied from a slide or a PDF has the others."""
OTHER_BARS = ("/", "||", "!", "or", "ou")
"""Some write these for a choice."""
END_SIGNS = frozenset({"$", "$$"})
BRACKETS = {"(": ")", "[": "]", "{": "}"}
POSTFIX = frozenset("*+?")
TYPESET_OPERATORS = {"∗": "*", "⋆": "*", "﹡": "*", "⁺": "+"}

HIDDEN = "\x1f"
"""Stands for each character of the prose around the rules, in the text of a block."""
INVISIBLE = r"\ufeff\u200b\u2060\x1a"
BLANK = rf"[ \t\f\v\x1c-\x1f\x85\xa0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000{INVISIBLE}]"
SPACE = rf"[\s{INVISIBLE}]"
REST_OF_LINE = r"[^\r\n]*+"
LINE_END = r"(?![^\r\n])"

# \w lacks combining marks, without which names in many scripts fall apart.
LETTER = r"[\w\u0300-\u036f\u0900-\u0eff]"
PRIME = r"['’′´]"
# In `a'+'b` the first quote opens a string; in `E' + T'` it is a prime.
PRIMES = rf"(?:(?!'[^\w\s']+'){PRIME})*+"
NAME = rf"{LETTER}++(?:[-./]{LETTER}++)*+{PRIMES}"
PRIMED_HEAD = rf"{LETTER}++'++(?=->|::=)"
"""In `t'->'['` the first quote is a prime all the same."""
_KEYWORD_TYPE = r"(?:(?:TT_)?(?:KEY_?WORD|KWO?RD|KWD|KEYW|KW)|keyword|PALA[BV]RA[A-Z_]*+)"
TYPED_KEYWORD = rf"{_KEYWORD_TYPE}:[A-Za-z_]\w*+"
"""One terminal, as a well-known tutorial writes it: the token's type, then its text."""
TYPED_TOKEN = r"KEYWORD:[ ][A-Za-z_]\w*+|(?:KEYWORD|[A-Z_]*OPERATOR)\((?:[\w-]++|[^\w\s()|]{1,3})\)"
"""The same in other spellings, which count only in a body: `KEYWORD: if`, `OPERATOR(+)`."""
_WORDS = r"\w(?:[\w\u0300-\u036f'’′./:,&+*?\"−–-]|[ ]++(?=[\w(&/-])|\([\w ]*+\))*+"
ANGLE_NAME = rf"<{_WORDS}>|⟨{_WORDS}⟩"
PADDED_ANGLE_NAME = rf"<[ ]*+{_WORDS}[ ]*+>|⟨[ ]*+{_WORDS}[ ]*+⟩"
_NO_ARROW = rf"://|(?<![^\r\n])={{3,}}+[ \t]*+{LINE_END}"
"""An address, or the line under a title."""
ARROW = f"(?!{_NO_ARROW})(?:{'|'.join(map(re.escape, ARROWS))})"
_COLON_BEFORE_A_HEAD = r":(?=[ \t]++(?:<|[^\W\d]\S*[ \t]*(?:[-=:]{2}|->|→|=[ ])))"
_ITS_START = r"[ ]?[\[(](?:\w{1,40}+'?|<[\w -]{1,40}+>)[\])]"
NAME_OF_A_GRAMMAR = rf"(?:文法[ ]?)?(?:G\d?'?(?:{_ITS_START})?|P)[ ]?[:：]"
"""`G[S]:`"""
_LABEL = (
    rf"{NAME_OF_A_GRAMMAR}(?=[ \t]*+[A-Z]'?[ \t]*+(?:->|→|::=))|[①-⑳]|（\d++）|"
    r"[PRpr]\d++[.:)]?(?=[ \t]++\S+[ \t]*(?:->|→|::=))|fragment(?=[ ][A-Z]\w*+\s*+:)"
    r"|[PR]\d++:(?=[ \t]{2,}+\|)"
    r"|\w++(?=[ \t]++<\w[\w -]*+>[ \t]*+::=)"
    r"|[^\W\x00-\x7f]{2,}+(?=[ \t]++[A-Z]\w*+[ \t]*+(?:->|→|::=))"
)
"""`G[S]:`, `①`, `R1:`, ANTLR's mark of a part of a token, a word before `<head> ::=`, or the name
in the course's own script."""
RULE_NUMBER = (
    rf"(?:{_LABEL}|"
    r"\[\d+[a-z]*\]|\(\d+(?:\.\d+)*[a-z]?\)|\d++(?:\.\d++){0,9}"
    rf"(?:[.)、]|{_COLON_BEFORE_A_HEAD}|(?=[ \t\xa0]++(?:[^\W\d]|<))))"
)
NUMBERED_TITLE = rf"\d++(?:\.\d++)*+\.[ ][^\W\da-z][^\W\dA-Z]{{2,}}+[\w ,/-]*+{LINE_END}"

STRING = (
    r"""(?:'''|\"\"\")(?![^\s|)\]};,*+?])"""
    r"""|"[^\s"“”]++”(?![^\s|)\]};,])"""
    r"""|'(?:[^'\\\r\n]|\\[^\r\n])*+'|"(?:[^"\\\r\n]|\\[^\r\n])*+\""""
    r"""|'[^'\r\n]*+'|"[^"\r\n]*+"|`[^\s`´]++´|`[^`\r\n]*+`|`[^\s'´’]++['´’]"""
    r"""|‘[^\s‘’]++‘(?!\w)|‘[^\s‘’']++'(?![^\s|)\]};,])|[‘’][^’\r\n]*+’"""
    r"""|“[^\s”“"]++(?:[ ]\w++)*+"(?![^\s|)\]};,])|[“”„][^”“\r\n]*+[”“]"""
)
QUOTES = "'\"`‘’“”„"
SINGLE_QUOTES, DOUBLE_QUOTES = "'‘’", '"“”„'
BARE_QUOTES = {
    "both": "",
    "single": DOUBLE_QUOTES,
    "double": SINGLE_QUOTES,
    "none": SINGLE_QUOTES + DOUBLE_QUOTES,
}
"""The marks that are terminals, by `Style.quotes`."""
LINE_COMMENT = rf"(?://|(?<!\S)\#|\#(?=[ \t]+\S)){REST_OF_LINE}"

DIRECTIVE = r"%(?!empty\b|prec\b)[A-Za-z][\w-]*+|%%|@terminals\b"
NOTATION_WORD = r"""(?:'[ ]'|"[ ]"|\S)++"""
RAW_LINE = rf"%(?:(?:accept|reject|skip)\b|token[ \t]+\S+[ \t]+/[^/*]){REST_OF_LINE}"
"""A directive whose text may hold anything, also what looks like a comment."""

ANY_NAME = regex(f"{NAME}|{ANGLE_NAME}")
LINE_BREAK = regex(r"\r\n|\r|\n")
BLANK_LINE = regex(r"(?>\r\n|\r|\n)[^\S\r\n]*+[\r\n]")
_ESCAPE = regex(r"""\\(['"\\])""")
_PRIMES = str.maketrans("’′´", "'''")
CHAIN_IN_PROSE = regex(rf"(?:[ ]\w++[ ](?:->|→|=>))++(?:[ ]\w++,?){{3,}}+[:.][ \t]*+{LINE_END}")
"""What follows the first arrow in a sentence such as `sum -> term -> factor is the order:`."""


@lru_cache(1 << 14)
def name_of(spelling: str) -> str:
    """A name without its angles, and with one spelling for primes, spaces and accents."""
    if spelling[0] in "<⟨[" and len(spelling) > 2:
        spelling = " ".join(spelling[1:-1].split())
    elif spelling.startswith("KEYWORD: "):
        spelling = spelling.replace(" ", "")
    elif not spelling.isidentifier():
        spelling = " ".join(spelling.split())
    if not spelling.isascii():
        spelling = unicodedata.normalize("NFC", spelling.translate(_PRIMES))
    return intern(spelling)


def unquote(spelling: str) -> str:
    """The text that a quoted terminal stands for."""
    text = spelling[1:-1]
    if "\\" in text and spelling[0] != "`":
        text = _ESCAPE.sub(r"\1", text)
    return text if text.isascii() else unicodedata.normalize("NFC", text)


def line_start(text: str, offset: int, floor: int = 0) -> int:
    """Where the line that holds `offset` begins, but no earlier than `floor`."""
    start = max(text.rfind("\n", floor, offset) + 1, floor)
    return max(text.rfind("\r", start, offset) + 1, start)


def line_end(text: str, offset: int) -> int:
    """Where the line that holds `offset` ends, before its line break."""
    found = LINE_BREAK.search(text, offset)
    return found.start() if found else len(text)
