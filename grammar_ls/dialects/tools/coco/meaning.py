"""A Coco/R file to its tree."""

from collections.abc import Iterator

from grammar_ls.dialects.tools.assemble import assemble, implied_directive, terminal_node
from grammar_ls.dialects.tools.beginnings import Beginnings
from grammar_ls.dialects.tools.characters import CharacterSet
from grammar_ls.dialects.tools.coco.any_sets import fill_any_sets
from grammar_ls.dialects.tools.coco.lexer import tokenize
from grammar_ls.dialects.tools.coco.reader import CocoReader, Comment
from grammar_ls.dialects.tools.duplicates import drop_duplicates
from grammar_ls.dialects.tools.literals import unescaped
from grammar_ls.dialects.tools.outline import Branch, Rule, symbols_in
from grammar_ls.dialects.tools.token_patterns import Translator, pattern_directive
from grammar_ls.dialects.tools.vocabulary import Vocabulary, Word
from grammar_ls.dialects.tools.wildcards import Wildcards
from grammar_ls.syntax.rules import END
from grammar_ls.syntax.style import Style
from grammar_ls.syntax.tokens import Token
from grammar_ls.syntax.tree import Directive, Problem, Span, SymbolNode, Tree

_STYLE = Style("ebnf", "=", ".", tool="Coco/R")
_WHITE_SPACE = CharacterSet.of(" \t\r\n\f\v")


def read_coco(text: str) -> Tree:
    reader = CocoReader(tokenize(text))
    outline = reader.outline
    drop_duplicates(outline)
    rules = [rule for rule in outline.rules if not rule.is_lexical]
    tokens = [rule for rule in outline.rules if rule.is_lexical]
    vocabulary = _vocabulary(reader, rules, tokens)

    pragmas = {vocabulary.symbol(rule.head) for rule in tokens if rule in reader.pragmas}
    wildcards = Wildcards(
        outline, vocabulary, [t for t in vocabulary.terminals if t not in pragmas]
    )
    if wildcards.all:
        fill_any_sets(rules, wildcards, Beginnings(rules, vocabulary))

    declared = [*reader.declared, *(rule.head for rule in tokens)]
    known = [vocabulary.symbol(token) for token in declared if token.text not in vocabulary.rules]
    known += vocabulary.made_up
    implied = [
        implied_directive("token", [symbol for symbol in known if symbol != END], vocabulary),
        *_patterns(reader, tokens, vocabulary),
    ]
    if start := reader.start:
        node = SymbolNode(start.start, start.end, vocabulary.symbol(start), start.text)
        if node.symbol in vocabulary.rules:
            implied.insert(0, Directive("start", start.start, start.end, (node,)))
        elif not outline.problems:
            outline.problems.append(Problem("no-start-rule", start.start, start.end, (start.text,)))
    return assemble(text, _STYLE, outline, vocabulary, implied)


def _vocabulary(reader: CocoReader, rules: list[Rule], tokens: list[Rule]) -> Vocabulary:
    spellings: dict[str, str] = {}

    def word_of(token: Token) -> Word:
        if token.kind == "name":
            return Word(token.text)
        text = unescaped(token.text[1:-1])
        return Word(spellings.setdefault(text.lower(), text) if reader.ignores_case else text, '"')

    mentions = [token for rule in rules for token in symbols_in(rule.branches)]
    mentions += [*reader.declared, *(rule.head for rule in tokens)]
    if reader.start:
        mentions.append(reader.start)
    words = list(map(word_of, mentions))
    aliases: dict[Word, Word] = {}
    for rule in tokens:
        elements = rule.branches[0].elements
        if len(rule.branches) == len(elements) == 1 and isinstance(elements[0], Token):
            aliases.setdefault(word_of(elements[0]), Word(rule.name))
    return Vocabulary(word_of, {rule.name for rule in rules}, words, aliases, [Word("EOF")])


def _patterns(
    reader: CocoReader, tokens: list[Rule], vocabulary: Vocabulary
) -> Iterator[Directive]:
    translator = Translator([], vocabulary.word_of, reader.ignores_case)
    literals = vocabulary.literals
    for symbol, regex in translator.literal_patterns(vocabulary).items():
        yield pattern_directive(terminal_node(symbol, Span(0, 0), vocabulary), regex, Span(0, 0))
    # A keyword beats the token for names, wherever it is declared.
    for rule in sorted(tokens, key=lambda rule: not _is_literal(rule)):
        symbol, span = vocabulary.symbol(rule.head), Span(rule.head.start, rule.head.end)
        if symbol in literals or symbol == END:
            continue
        regexes = [None] if rule.is_broken else _regexes(rule, reader, translator)
        if None in regexes:
            reader.outline.omissions.append(Problem("no-pattern", *span, (rule.name,)))
            continue
        node = None if rule in reader.pragmas else terminal_node(symbol, span, vocabulary)
        for regex in filter(None, regexes):
            yield pattern_directive(node, regex, span)
    for comment in reader.comments:
        if comment_regex := _comment_regex(comment, translator):
            yield pattern_directive(None, comment_regex, comment.span)
    for start, end, members in reader.skipped:
        if members and members.without(_WHITE_SPACE).ranges:  # That is skipped in any case.
            yield pattern_directive(None, members.regex(), Span(start, end))


def _is_literal(rule: Rule) -> bool:
    return all(isinstance(e, Token) for branch in rule.branches for e in branch.elements)


def _regexes(rule: Rule, reader: CocoReader, translator: Translator) -> list[str | None]:
    """One for each alternative that has a `CONTEXT`, and one for all the others."""
    others = [branch for branch in rule.branches if branch not in reader.contexts]
    regexes = [translator.pattern(others)] if others else []
    for branch in rule.branches:
        if branch in reader.contexts:
            regexes.append(translator.pattern([branch], reader.contexts[branch]))
    return regexes


def _comment_regex(comment: Comment, translator: Translator) -> str | None:
    opener = translator.fragment([Branch(0, 0, comment.opener)])
    closer = translator.fragment([Branch(0, 0, comment.closer)])
    if not opener or not closer:
        return None
    if comment.is_nested:
        return rf"{opener}(?:(?!{opener}|{closer})[\s\S]|(?R))*{closer}"
    if closer == r"\n":
        return rf"{opener}[^\n]*"
    return rf"{opener}[\s\S]*?{closer}"
