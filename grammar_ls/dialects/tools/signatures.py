"""The formats that are recognised but not read."""

from typing import NamedTuple

_PEG = "a PEG parser generator"

SUFFIXES = {
    ".abnf": "ABNF",
    ".cup": "CUP",
    ".flex": "a lexer generator",
    ".jflex": "a lexer generator",
    ".jj": "JavaCC",
    ".jjt": "JavaCC",
    ".jsgf": "JSGF",
    ".lalrpop": "LALRPOP",
    ".langium": "Langium",
    ".lark": "Lark",
    ".leg": _PEG,
    ".lemon": "Lemon",
    ".llw": "lelwel",
    ".ly": "Happy",
    ".ne": "nearley",
    ".ohm": "Ohm",
    ".peg": _PEG,
    ".peggy": "Peggy",
    ".pegjs": "Peggy",
    ".pest": "pest",
    ".racc": "Racc",
    ".sablecc": "SableCC",
    ".tatsu": "TatSu",
    ".treetop": "Treetop",
    ".tx": "textX",
    ".ungram": "ungrammar",
    ".xtext": "Xtext",
    ".yrl": "yecc",
}
"""Only those that nobody gives to plain rules. `.g`, `.gram` and `.par` need a signature."""


class Signature(NamedTuple):
    tool: str
    cues: tuple[str, ...]
    """A text with none of these in a line, between its two line feeds, is not searched."""
    pattern: str
    """Looked for where comments have gone and each string is `""`. `^` begins a line."""
    times: int = 1
    unless: str = ""
    sees_comments: bool = False
    """It is looked for in the text as it is."""
    near: tuple[str, ...] = ()
    """A cue that plain rules have too counts only on a line with all of these."""


_LEMON = Signature(
    "Lemon",
    ("%token_type", ") ::=", ". {", ".{"),
    r"^\w+(?:\(\w+\))?\s*::=[\w\s()|]*\.[ \t]*(?:\[\w+\]\s*)?\{|^%token_type\s*\{",
)
_RACC = Signature(
    "Racc",
    ("\nclass ", " class "),
    r"^[ \t]*class[ \t]+[A-Z][\w:]*[^{]{0,8000}?^[ \t]*rule(?:[ \t]*$|[ \t]+\w+\s*:)",
)
_FLEX = Signature(
    "a lexer generator",
    ("%%",),
    r"^%option\s|^%(?:cup|unicode|standalone)[ \t]*$|^(?:\"\"|\[\S+\][+*]?)[ \t]+\{?\s*return\b",
    unless=r"^[ \t]*%lex\b|^%(?:token|left|start)\b",
)

UNREAD_COUSINS_OF_YACC = (
    Signature("Happy", ("%tokentype",), r"^(?:> )?%tokentype\b", sees_comments=True),
    Signature("ML-Yacc", ("%nonterm",), r"^%nonterm\s[^%]*\|", unless=r"^%token\b"),
    Signature("parol", ("%start",), r"^%(?:title|comment|line_comment|grammar_type)\s+\"\""),
    Signature("Beaver", ("%goal",), r"^%goal\s"),
    _LEMON,
    Signature("parol", ("%scanner",), r"^%scanner\s+\w+\s*\{"),
    _RACC,
    _FLEX,
)

WITH_SUFFIX = {
    ".cf": (
        Signature(
            "BNFC", ("::=",), r"^[ \t]*(?:[A-Za-z_]\w*|\[\]|\(:\))[ \t]*\.\s*\[?\w+\]?\s*::="
        ),
    ),
    ".g": (
        Signature("ANTLR", ("fragment",), r"^fragment\s+\w+\s*:", unless=r"\bgrammar\s+\w+\s*;"),
    ),
    ".gram": (Signature("pegen", (":",), r"^\w+\[.*\]:|^start:|\w=[\w(\"].*\{"),),
    ".par": (Signature("parol", ("%%",), r"^[ \t]*%start\b"),),
}
"""Weaker signs, which will do in a file with that extension."""

BEGIN_AS_ANTLR_DOES = (Signature("JSGF", ("<",), r"^[ \t]*(?:public\s+)?<\w+>\s*="),)

_BAR = r"\|"
_EQUALS_HEAD = r"^[ \t]*[A-Za-z][\w-]+[ \t]*="
_COLON_HEAD = r"^[?!]?\w+(?:\[[^\]\n]*\])?(?:\.-?\d+)?[ \t]*:"

OTHERS = (
    Signature(
        "an XML-based tool",
        ("<?xml", "<grammar ", "<ufwb", "<!DOCTYPE"),
        r"\A\s*(?:<\?xml\s|<grammar\s+\w+=|<ufwb\b|<!DOCTYPE\s)",
    ),
    Signature("a JSON-based tool", ('": ', '":"', '":{', '":[', '" : '), r'\A\s*\{\s*""\s*:'),
    Signature(
        "Lezer",
        ("@top", "@tokens", "@precedence", "@skip", "@external"),
        r"^[ \t]*(?:@top\s+\w+|@(?:tokens|precedence|skip)\s*\{|@external\s)",
    ),
    Signature("SableCC", ("\nPackage ",), r"^[ \t]*Package\s+[\w.]+\s*;"),
    Signature("SableCC", ("Ignored",), r"^[ \t]*Ignored\s+Tokens\b"),
    Signature("SableCC", ("Productions",), r"^Tokens[ \t]*$[\s\S]*?;\s*^Productions\s+\w+\s*[={]"),
    Signature(
        "Beaver",
        ("%goal", "%typeof", "%embed", "%package", "%class"),
        r"^[ \t]*%(?:(?:goal|typeof|embed)\s|(?:package|class)\s+\"\")",
    ),
    Signature(
        "CUP",
        ("non terminal ", "nonterminal ", "non terminal\t"),
        r"^[ \t]*non\s*terminal\s+[\w,.<>\[\]\s]+;",
    ),
    Signature("CUP", ("java_cup",), r"^[ \t]*import\s+java_cup\."),
    Signature("JavaCC", ("PARSER_BEGIN",), r"^[ \t]*PARSER_BEGIN\s*\("),
    Signature("JavaCC", ("\nvoid ",), r"^void\s+\w+\s*\(\)\s*:\s*\{"),
    Signature("GOLD", ("Start Symbol",), r'^[ \t]*"Start Symbol"\s*=', sees_comments=True),
    Signature("JSGF", ("#JSGF",), r"\A\W*#JSGF\b", sees_comments=True),
    Signature("JSGF", ("public <",), r"^[ \t]*public\s+<\w+>\s*="),
    Signature(
        "tree-sitter",
        ("grammar(", "grammar ("),
        r"^(?:module\.exports\s*=|export\s+default)\s*grammar\s*\(",
    ),
    Signature(
        "Raku",
        ("\ngrammar ", "unit grammar "),
        r"^[ \t]*(?:unit\s+)?grammar\s+[\w:]+\s*(?:is\s+[\w:]+\s*)?\{",
    ),
    Signature(
        "LALRPOP",
        ("\ngrammar",),
        r"^grammar\s*(?:<[^;]*>)?\s*(?:\([^;]*\))?\s*;",
        sees_comments=True,
    ),
    Signature("Xtext", ("\ngrammar ",), r"^grammar\s+[\w.]+\s+(?:with\s+\w+\.|hidden\s*\()"),
    Signature("Langium", ("hidden terminal",), r"^hidden\s+terminal\s+\w+\s*:"),
    Signature("Langium", ("\nentry ",), r"\A\s*grammar\s+\w+\s[\s\S]*?^entry\s+\w+\s*:"),
    Signature(
        "Treetop",
        ("  rule ", "\trule "),
        r"^[ \t]*grammar\s+[A-Z]\w*\s+(?:include\s+\S+\s+)*rule\s+\w+",
    ),
    Signature(
        "ANTLR 2", ("Parser", "Lexer"), r"^class\s+\w+\s+extends\s+\w*(?:Parser|Lexer)\s*[;(]"
    ),
    Signature("Coco/R", ("COMPILER",), r"^COMPILER[ \t]+\w+[ \t]*$[\s\S]*^(?:CHARACTERS|TOKENS)\b"),
    Signature("Grammar-Kit", ("parserClass", "pin=", "pin = "), r"\bparserClass\s*=|\{\s*pin\s*="),
    Signature("PLY", ("def p_",), r"^[ \t]*def p_\w+\("),
    Signature("yecc", ("Rootsymbol",), r"^Rootsymbol\s+\S+\s*\."),
    Signature("Grammatica", ("%productions%",), r"^%productions%"),
    Signature("Parglare", ("\nterminals",), r"^terminals[ \t]*\n\s*\w+\s*:\s*(?:/|\"\")"),
    Signature("TatSu", ("@@",), r"^@@\w+\s*::"),
    Signature("lelwel", ("\nstart ",), r"^token\s[^;]*;[\s\S]*?^start\s+\w+\s*;"),
    Signature(
        "BNFC",
        (" ;\n", '";'),
        r"^\w+[ \t]*\.\s*\w+\s*::=[^\n|]*;",
        3,
        r"^\d+[ \t]*\.",
        near=(".", "::="),
    ),
    Signature(
        "BNFC",
        ("\nseparator ", "\nterminator "),
        r'^(?:separator|terminator)\s+(?:nonempty\s+)?\w+\s+""',
    ),
    Signature(
        "Ohm",
        (" {\n", " <: "),
        r"\A\s*[A-Z]\w*\s*(?:<:\s*\w+\s*)?\{\s*\w+\s*(?:[(<].*[)>]\s*)?[:+]?=",
    ),
    *UNREAD_COUSINS_OF_YACC[:3],
    _LEMON,
    _RACC,
    Signature("Beaver or CUP", ("{:",), r"\{:(?![,}])[\s\S]{0,2000}?:\}"),
    Signature("nearley", ("{%",), r"\{%[\s\S]{0,2000}?%\}"),
    Signature(
        "nearley",
        ("@builtin", "@include", "@lexer", "@preprocessor"),
        r'^@(?:(?:builtin|include)\s+""|lexer\s+\w|preprocessor\s+\w)',
    ),
    Signature(
        "nearley", (":+", ":*", ":?"), r'(?:\w|\)|\]|""):[+*?](?!\S)', 2, r"^\w+\s*(?:::=|:|=)"
    ),
    Signature("gocc", ("<<",), r"<<[^<>]*(?:\$T?\d|, nil\b|\bimport\b)[^<>]*>>"),
    Signature("gocc", ("\n!",), r"^![a-z]\w*\s*:[^;:]*;"),
    Signature(
        "Lark",
        ("%import", "%ignore", "%declare"),
        r"^%(?:import\s+(?:common|python|\.?\w+\.)|(?:ignore|declare)\s+\S)",
    ),
    Signature(
        "Lark",
        ("\n?", "\n!", ".0:", ".1:", ".2:", ".3:"),
        r"^(?:[?!][a-z_]\w*(?:\.\d+)?|[A-Z_]+\.\d+)[ \t]*:",
    ),
    Signature(
        "Lark",
        ("\nstart:",),
        r'^(?:\w+:|[ \t]+\|) [^\n]*(?:\w|"") +-> [a-z_]+[ \t]*$',
        2,
        ";[ \t]*$",
    ),
    Signature("pegen", ("]:", "(memo)"), r"^\w+\[[\w.*\[\], ]+\](?: \(memo\))?:", 2),
    Signature(
        "pegen",
        (" }\n",),
        rf"{_COLON_HEAD}[^;\n]*\b[a-z]\w*=[\w(\"][^;\n]*\{{ [^;\n]*\}}",
        near=(":", "="),
    ),
    Signature(
        "pegen", ("'.", "&'", "!'"), r'^(?:\w+:|[ \t]+\|) .*(?:""\.\w+\+|\s[&!]"")', 2, r";[ \t]*$"
    ),
    Signature(
        "pegen",
        ("@class", "header ", "@trailer"),
        r'^@(?:class|subheader|header|trailer)\s+(?:""|\w+$)',
    ),
    Signature(
        "pest", ("= {", "={", "_{", "@{", "${", "!{"), r"^\w+\s*=\s*(?:[_@$!]\{|\{[^{}]*\s~\s)"
    ),
    Signature(
        "pest",
        ("= {", "={", "_{", "@{", "${", "!{"),
        r"^\w+\s*=\s*\{",
        3,
        r"^\w+\s*=\s*+[^{]|\}-?\s*[;.]|^\S+[ \t]*(?:--?>|::=|→)",
    ),
    Signature(
        "Peggy",
        ("{ return", "{return", "\treturn ", "  return "),
        r"\b\w+:[\w(\[\"$][^{}]{0,300}\{\s*return\b",
        unless=r"\$\$|::=",
    ),
    Signature(
        "Instaparse",
        ("#'", '#"'),
        r"""^[ \t]*<?[\w-]+>?[ \t]*(?:::=|:=|=|:)[ \t(<]*\#(['"])[\[\\(^].*\1""",
        sees_comments=True,
    ),
    Signature("ABNF", ("=/",), r"^[ \t]*[A-Za-z][\w-]*[ \t]+=/[ \t]", unless=r"^[^;\n]*\|"),
    Signature("ABNF", ("%x", "%d"), rf"{_EQUALS_HEAD}[^|\n]*[ (]%[xd][0-9A-Fa-f]{{2}}"),
    Signature("ABNF", ("1*",), rf"{_EQUALS_HEAD}[^|\n]*(?<![^ (\[])1\*[A-Za-z(\d][^|\n]*$"),
    Signature("ABNF", ("*(",), rf'{_EQUALS_HEAD}[^\n]*[ =]\*\( ?(?:""|[A-Za-z])', unless=_BAR),
    Signature(
        _PEG, ("<-",), r'^[ \t]*\w+\s*<-\s[^\n]*(?:\s/\s|\s[!&][\w("\[.]|\[\w-\w)', unless=_BAR
    ),
    Signature(
        _PEG, ("←",), r'^[ \t]*\w+\s*←\s[^\n]*(?:\s/\s|\s[!&][\w("\[.]|\[\w-\w)', unless=_BAR
    ),
    Signature(_PEG, ("<-",), r"^[ \t]*\w+\s*<-[^\n]*\n\s*/\s", unless=_BAR),
    Signature(_PEG, ("  / ", "\t/ "), r'^[ \t]*\w+\s*=[^\n]*\n[ \t]+/ (?:""|\w+:)', 2, _BAR),
    Signature(_PEG, ("  / ", "\t/ "), r"=[^\n]*\n(?:[ \t]+/ \w[^\n]*\n){3}", unless=_BAR),
    Signature(_PEG, ('" _', '"_'), r'^\s*(?:\w+\s*)?=[^\n]*""[ ]?_(?!\w)', 3, _BAR),
)
