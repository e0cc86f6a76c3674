"""What sets Yacc's cousins apart."""

import re
from typing import NamedTuple

from grammar_ls.dialects.tools.host_code import Host


class Flavour(NamedTuple):
    tool: str
    hosts: tuple[Host, ...]
    """The languages that its actions may be in, the likeliest first."""
    has_mid_rule_actions: bool = False
    is_ml: bool = False
    """A rule may begin with a bar, `;` is only a separator, and `(* *)` is a comment."""
    is_jison: bool = False
    """It has a `%lex` section, groups, and actions after `->`."""
    quotes_names: bool = False
    """`'ID'` and `ID` are one token, which need not be declared."""


YACC = Flavour("Yacc", (Host.C, Host.RUST, Host.JAVASCRIPT, Host.PYTHON), has_mid_rule_actions=True)
OCAMLYACC = Flavour("ocamlyacc", (Host.ML, Host.RUST), is_ml=True)
JISON = Flavour("Jison", (Host.JAVASCRIPT, Host.C), is_jison=True, quotes_names=True)
GRMTOOLS = Flavour("grmtools", (Host.RUST,), quotes_names=True)

_BY_SUFFIX = {".mly": OCAMLYACC, ".fsy": OCAMLYACC._replace(tool="fsyacc"), ".jison": JISON}
_BY_CONTENT = (
    (JISON, r"(?m)^[ \t]*%(?:lex|ebnf)(?![\w-])"),
    (GRMTOOLS, r"(?m)^%(?:grmtools|avoid_insert|epp|actiontype)\b|^\w+ -> [^\r\n]*[^:\s] ?:\s"),
    (OCAMLYACC, r"(?m)^%\{\s*(?:open [A-Z]|let \w|\(\*)|^%(?:inline|public)\s|^%start\s*<"),
)


def flavour_of(text: str, suffix: str) -> Flavour:
    if suffix in _BY_SUFFIX:
        return _BY_SUFFIX[suffix]
    for flavour, sign in _BY_CONTENT:
        if re.search(sign, text):
            return flavour
    # Where an action is an expression, it neither assigns to `$$` nor ends with a semicolon.
    has_expressions = "{" in text and "$$" not in text and not re.search(r";\s*\}", text)
    is_typed = "%start" in text and re.search(r"%type\s*<", text) and "%union" not in text
    return OCAMLYACC if has_expressions and is_typed and not suffix.startswith(".y") else YACC
