"""The lines that courses put around the rules: the start symbol, and lists of symbols."""

from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.regexes import regex

_START = (
    r"(?:start(?:ing)?|initial|goal)(?:[ _-]?(?:symbol|rule|variable|non-?terminal))?|axiom[ae]?"
    r"|s[ií]mbolo[ _]inicial|inicio|symbole[ _]initial|startsymbol|开始符号?|起始符号?|аксиома"
    r"|(?:начальный|стартовый)[ ]символ"
)
_LISTS = (
    r"(?:n[oaã][no]?[ _-]?|nicht)?termina(?:ls?|les?|is|ux)(?:[ _]symbols)?|tokens"
    r"|variables|vari[aá]veis"
    r"|productions|producciones|produ[cç][oõ]es|produktionen|rules|lexicon|reglas|regras|r[eè]gles"
    r"|非?终结符号?|产生式|(?:не)?терминалы|правила"
)
HEADER = regex(
    rf"(?i:{_START}|{_LISTS})[ \t]*(?:[:=：]|{p.LINE_END})|V?[NT][ \t]*=[ \t]*\{{"
    rf"|(?![GP][ ]?:){p.NAME_OF_A_GRAMMAR}[ \t]*{p.LINE_END}"
)
"""Matches at the start of such a line."""
START_HEADER = regex(
    rf"(?<![^\r\n])[ \t]*(?:\d[.)][ ])?(?i:{_START})[ \t]*[:=：][ \t]*"
    rf"(?P<name>{p.NAME}|{p.ANGLE_NAME})[ \t;.]*{p.LINE_END}"
)
START_IN_A_NAME = regex(
    rf"(?:文法[ ]?)?G\d?'?[ ]?[\[(](?P<name>{p.NAME}|{p.ANGLE_NAME})[\])][ ]?[:：]"
)
"""`G[S]:`"""
PART_OF_A_TUPLE = regex(r"(?:V_?[NT]?|[NTESPGΣ∑]|[Ss]igma)[ \t]*+=")
"""A line of a formal definition, as `N = S A`, `E = a b`, `S = S` and `P =` are."""
START_IN_A_TUPLE = regex(rf"S[ \t]*+=[ \t]*+(?P<name>{p.NAME}|{p.ANGLE_NAME})[ \t]*+{p.LINE_END}")
ANNOUNCES_A_LIST = regex(rf"(?i:\b(?:{_LISTS})\b)")
SET_OF_A_RULE = regex(
    r"(?i:first|follow|predict|select|primer[oa]s?|siguientes?|primeiros?|seguidores|premiers?"
    r"|suivants?)[+]?[ ]?[(\[][^\r\n]{1,80}?[)\]][ \t]*(?:[:=→]|->)"
)
"""A line such as `FIRST(E) = { id }`."""
