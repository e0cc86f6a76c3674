"""What a bare word is likely to be, whatever the grammar: a keyword, or a word of a sentence."""

from grammar_ls.syntax.regexes import regex


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


STATEMENT_KEYWORDS = _words(
    "if else elif elsif while do for foreach repeat until loop switch case default return break"
    " continue goto try catch throw print println printf read write assert let not"
)
"""Each begins the construct that is named after it."""
DECLARATION_KEYWORDS = _words(
    "program function procedure class struct enum interface import include module package"
    " var const def func fun fn type record array begin"
)
"""So may these, but a rule of that name may as well be a list."""
OPENING_KEYWORDS = STATEMENT_KEYWORDS | DECLARATION_KEYWORDS
KEYWORDS = OPENING_KEYWORDS | _words(
    "then end of to downto in out and or new this public private static final extends main"
    " void int integer char float double real bool boolean string true false null id num"
)

NAMES_OF_RULES = _words(
    "expr exp expression expressions stmt stmts statement statements term factor primary"
    " identifier literal digit digits letter letters args arguments params parameters"
    " expresion expresión expressao expressão expresie espressione termino término termo terme"
    " fator facteur sentencia instruccion instrucción"
)
"""Many grammars have these rules, and no language has them as keywords."""

TYPE_NAMES = _words("int integer float double real char character string str bool boolean number")
"""Each is a keyword in some languages, and names a class of literals in some grammars."""

OF_SENTENCES = _words(
    "the an that which is are be can may must should any except without but it there see etc"
    " with no we you than whose followed"
    " el los las una que es son de del con sin excepto cualquier puede uma não sem exceto qualquer"
    " pode les une des est sauf der die das ein eine ist außer"
)
"""Prose has these, and few languages have them as keywords."""

QUANTIFIERS = _words(
    "any Any all All every Unicode ASCII"
    " cualquier qualquer todo todos tout tous beliebige beliebiges любой любая любые"
)
CHARACTERS = _words(
    "character characters char chars letter letters digit digits symbol symbols text"
    " carácter caracter caracteres caractere caractère caractères letra letras zeichen"
    " символ символы символов"
)
"""With a quantifier before them they describe a token, as in `any character`."""

_ROOTS = regex(
    r"(?i)progr?am+[ae]?|prog|start|goal|root|script|module|document|source|inicio|language|программа|程序"
    r"|(?:source|input)?[-_ ]?file|(?:translation|compilation|comp)[-_ ]?unit|top[-_ ]?level"
)


def is_name_of_a_root(name: str) -> bool:
    return _ROOTS.fullmatch(name) is not None


NOTHING = _words("nothing none blank vazio vacio vacío vide leer")
"""In parentheses, these are a remark that an alternative is empty."""
EMPTY_PHRASES = frozenset(
    {"empty string", "cadena vacia", "cadena vacía", "cadeia vazia", "mot vide", "пустая строка"}
)
