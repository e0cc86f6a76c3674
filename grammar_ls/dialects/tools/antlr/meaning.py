"""An ANTLR 4 file to its tree."""

from grammar_ls.dialects.tools import Beside
from grammar_ls.dialects.tools.antlr.lexer import tokenize
from grammar_ls.dialects.tools.antlr.precedence import precedence_table
from grammar_ls.dialects.tools.antlr.reader import AntlrReader, word_of
from grammar_ls.dialects.tools.antlr.token_rules import TokenRules
from grammar_ls.dialects.tools.assemble import assemble, implied_directive
from grammar_ls.dialects.tools.duplicates import drop_duplicates
from grammar_ls.dialects.tools.host_code import Host
from grammar_ls.dialects.tools.outline import Outline, Rule, symbols_in
from grammar_ls.dialects.tools.vocabulary import Vocabulary, Word
from grammar_ls.dialects.tools.wildcards import Wildcards
from grammar_ls.dialects.unread import foreign_file
from grammar_ls.support.graphs import reachable
from grammar_ls.syntax.style import Style
from grammar_ls.syntax.tokens import Token
from grammar_ls.syntax.tree import Directive, Problem, SymbolNode, Tree

_STYLE = Style("ebnf", ":", ";", tool="ANTLR")
_EOF = Word("EOF")
_MOST_FILES = 20
_MOST_ROOTS = 50


def read_antlr(text: str, suffix: str, beside: Beside | None) -> Tree:
    reader = _best_reading(text)
    if reader.is_version_3 and (suffix != ".g4" or len(reader.outline.problems) > 3):
        return foreign_file(text, "ANTLR 3")
    outline = reader.outline
    drop_duplicates(outline)
    rules = [rule for rule in outline.rules if not rule.is_lexical]
    if outline.rules and not rules and not outline.problems and not reader.imports:
        outline.problems.append(Problem("lexer-grammar", 0, 0))
    others = _Others(reader, beside)
    lexer, uses = others.lexer, [token for rule in rules for token in symbols_in(rule.branches)]
    mentions = [*map(word_of, uses), *lexer.names]
    vocabulary = Vocabulary(word_of, {rule.name for rule in rules}, mentions, lexer.aliases, [_EOF])

    given = {*map(vocabulary.symbol_of, lexer.given), *map(vocabulary.symbol, uses)}
    wildcards = Wildcards(outline, vocabulary, [t for t in vocabulary.terminals if t in given])
    for wildcard in wildcards.all:
        wildcards.fill(wildcard)
    others.report(outline, uses, has_wildcards=bool(wildcards.all))

    # ANTLR makes a token of any name with a capital. A small one may have a rule in an import.
    small = {vocabulary.symbol(t) for t in uses if t.kind == "name" and not t.text[0].isupper()}
    known = [t for t in vocabulary.terminals if t not in small or others.unread_imports]
    used = {*map(vocabulary.symbol, uses), *(t for w in wildcards.all for t in w.terminals)}
    patterns, missing = lexer.patterns(vocabulary, used) if rules else ([], [])
    outline.omissions += [Problem("no-pattern", *span, (name,)) for span, name in missing]
    table = precedence_table(rules, reader.right_associative, vocabulary)
    for branch in table.lost[:1]:
        outline.problems.append(Problem("lost-precedence", branch.start, branch.end))
    implied = [
        *_start_directive(rules),
        implied_directive("token", known + vocabulary.made_up, vocabulary),
        *patterns,
        *(implied_directive(side, symbols, vocabulary) for side, symbols in table.levels),
    ]
    return assemble(text, _STYLE, outline, vocabulary, implied)


def _best_reading(text: str) -> AntlrReader:
    """By the first language in which the actions end so that the rest is right."""
    readings = []
    for host in (Host.C, Host.PYTHON, Host.JAVASCRIPT, Host.RUST):
        reader = AntlrReader(tokenize(text, host))
        if not reader.outline.problems or reader.is_version_3:
            return reader
        readings.append(reader)
    return readings[0]


class _Others:
    """The files that a grammar names. Their tokens count. Their parser rules have no place here."""

    def __init__(self, reader: AntlrReader, beside: Beside | None) -> None:
        self.lexer = TokenRules()
        self.lexer.add(reader)
        self.unread_imports: list[Token] = []
        self._unread_lexer: Token | None = None
        self._beside = beside
        self._seen: set[str] = set()
        for name in reader.imports:
            if not self._add(name, has_only_tokens=True):
                self.unread_imports.append(name)
        lexer = reader.options.get("tokenVocab")
        if lexer and not self._add(lexer, has_only_tokens=False):
            self._unread_lexer = lexer

    def _add(self, mention: Token, has_only_tokens: bool) -> bool:
        """Add the tokens of a file and of its imports. Whether that is all that is needed."""
        todo, is_whole = [mention], True
        while todo:
            name = todo.pop(0).text.strip("'").rpartition("/")[2]
            if name in self._seen:
                continue
            self._seen.add(name)
            if not self._beside or len(self._seen) > _MOST_FILES or not name.isidentifier():
                return False
            text = self._beside(f"{name}.g4")
            if text is None:
                return False
            reader = _best_reading(text)
            self.lexer.add(reader, mention)
            todo += reader.imports
            has_rules = not all(rule.is_lexical for rule in reader.outline.rules)
            if reader.outline.problems or (has_only_tokens and has_rules):
                is_whole = False
        return is_whole

    def report(self, outline: Outline, uses: list[Token], has_wildcards: bool) -> None:
        for name in self.unread_imports[:1]:
            outline.problems.append(Problem("unread-import", name.start, name.end, (name.text,)))
        if lexer := self._unread_lexer:
            has_literals = any(token.kind == "string" for token in uses)
            kind = "unread-lexer" if has_literals or has_wildcards else "unread-patterns"
            outline.problems.append(Problem(kind, lexer.start, lexer.end, (lexer.text,)))


def _start_directive(rules: list[Rule]) -> list[Directive]:
    """ANTLR can start at any rule. We take the unused ones with `EOF`, or else the largest."""
    heads = {rule.name: rule.head for rule in rules}
    uses = {rule.name: {token.text for token in symbols_in(rule.branches)} for rule in rules}
    used = {name for user, names in uses.items() for name in names if name != user}

    def size(name: str) -> int:
        return len(reachable([name], lambda user: uses[user] & heads.keys()))

    roots = [name for name in uses if name not in used][:_MOST_ROOTS]
    starts = [name for name in roots if "EOF" in uses[name]]
    largest = max([*starts, *list(uses)[:1], *roots], key=size, default=None)
    if largest is None:
        return []
    if not starts or 2 * max(map(size, starts)) < size(largest):
        starts.insert(0, largest)
    nodes = [SymbolNode(heads[name].start, heads[name].end, name, name) for name in starts]
    return [Directive("start", 0, 0, tuple(nodes))]
