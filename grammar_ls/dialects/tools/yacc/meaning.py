"""A Yacc file to its tree."""

from grammar_ls.dialects.tools.assemble import assemble, implied_directive
from grammar_ls.dialects.tools.literals import unescaped
from grammar_ls.dialects.tools.outline import Bracket, Outline, elements_in, symbols_in
from grammar_ls.dialects.tools.vocabulary import Vocabulary, Word
from grammar_ls.dialects.tools.yacc.flavour import Flavour, flavour_of
from grammar_ls.dialects.tools.yacc.lexer import tokenize
from grammar_ls.dialects.tools.yacc.reader import YaccReader
from grammar_ls.dialects.unread import foreign_file
from grammar_ls.syntax.rules import END
from grammar_ls.syntax.style import Style
from grammar_ls.syntax.tokens import Token
from grammar_ls.syntax.tree import Problem, Tree

_BUILT_IN = (Word("error"), Word("YYerror"), Word("YYUNDEF"))


def read_yacc(text: str, suffix: str) -> Tree:
    flavour = flavour_of(text, suffix)
    reader = _best_reading(text, flavour)
    if reader.has_own_templates:
        return foreign_file(
            text, "Menhir with rule parameters" if flavour.is_ml else "Lrama or BtYacc"
        )
    outline = reader.outline
    vocabulary = _vocabulary(reader)
    _drop_declared_rules(outline, vocabulary)
    for branch, token in reader.precedences.items():
        branch.precedence = vocabulary.symbol(token)
    known = vocabulary.terminals
    if not flavour.quotes_names:
        known = [symbol for symbol in known if Word(symbol[1:-1]) in _BUILT_IN]
    style = Style("ebnf" if _has_operators(outline) else "bnf", ":", ";", tool=flavour.tool)
    implied = [implied_directive("token", known, vocabulary)]
    return assemble(text, style, outline, vocabulary, implied)


def _best_reading(text: str, flavour: Flavour) -> YaccReader:
    """By the first language in which the actions end so that the rest is right."""
    readings = []
    for host in flavour.hosts:
        reader = YaccReader(tokenize(text, flavour, host), flavour)
        if not reader.outline.problems or reader.has_own_templates:
            return reader
        readings.append(reader)
    return readings[0]


def _vocabulary(reader: YaccReader) -> Vocabulary:
    outline = reader.outline
    rules = {rule.name for rule in outline.rules}

    def word_of(token: Token) -> Word:
        if token.kind == "name":
            return Word(token.text)
        text = unescaped(token.text[1:-1])
        if reader.flavour.is_jison and text in rules:
            return Word(text)
        return Word(
            text, "" if reader.flavour.quotes_names and text not in rules else token.text[0]
        )

    tokens = [token for rule in outline.rules for token in symbols_in(rule.branches)]
    tokens += reader.precedences.values()
    tokens += [token for declaration in outline.declarations for token in declaration.arguments]
    names = ((name, literal) for name, literal in reader.aliases if name.text not in rules)
    aliases = {word_of(literal): word_of(name) for name, literal in names}
    ends = {Word("YYEOF"), *map(word_of, reader.ends)}
    return Vocabulary(word_of, rules, map(word_of, tokens), aliases, ends)


def _drop_declared_rules(outline: Outline, vocabulary: Vocabulary) -> None:
    """A token cannot have a rule. The end of input needs no declaration."""
    for declaration in outline.declarations:
        if declaration.name == "start":
            continue
        for token in list(declaration.arguments):
            symbol = vocabulary.symbol(token)
            if symbol in vocabulary.rules:
                problem = Problem("token-with-rule", token.start, token.end, (token.text,))
                outline.problems.append(problem)
            if symbol in vocabulary.rules or (symbol == END and declaration.name == "token"):
                declaration.arguments.remove(token)


def _has_operators(outline: Outline) -> bool:
    elements = (element for rule in outline.rules for element in elements_in(rule.branches))
    return any(isinstance(e, Bracket) and e.start not in outline.markers for e in elements)
