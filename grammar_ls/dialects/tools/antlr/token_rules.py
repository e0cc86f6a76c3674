"""The lexer's part of an ANTLR grammar: its tokens, their literals and their patterns."""

from collections.abc import Iterator
from typing import NamedTuple

from grammar_ls.dialects.tools.antlr.reader import AntlrReader, TokenRule, word_of
from grammar_ls.dialects.tools.assemble import terminal_node
from grammar_ls.dialects.tools.characters import NOTHING, CharacterSet
from grammar_ls.dialects.tools.outline import Branch, Rule
from grammar_ls.dialects.tools.token_patterns import Translator, pattern_directive
from grammar_ls.dialects.tools.vocabulary import Vocabulary, Word
from grammar_ls.syntax.rules import END
from grammar_ls.syntax.tokens import Token
from grammar_ls.syntax.tree import Directive, Span

_VISIBLE_CHANNELS = (None, "DEFAULT_TOKEN_CHANNEL", "0")


class _Entry(NamedTuple):
    rule: Rule
    facts: TokenRule
    ignores_case: bool
    span: Span
    """In the file at hand: the rule's head, or the name of the file that has the rule."""

    def outcome(self, branch: Branch) -> Word | None:
        """The token that the parser gets for an alternative, if any."""
        commands = self.facts.commands.get(branch, {})
        is_hidden = commands.get("channel") not in _VISIBLE_CHANNELS
        if is_hidden or "skip" in commands or "more" in commands:
            return None
        return Word(commands.get("type") or self.rule.name)

    @property
    def can_have_pattern(self) -> bool:
        """Our lexer has no modes, and runs no code."""
        facts = self.facts
        has_more = any("more" in commands for commands in facts.commands.values())
        return facts.is_in_default_mode and not facts.has_predicate and not has_more


class TokenRules:
    def __init__(self) -> None:
        self._entries: dict[str, _Entry] = {}
        self._declared: list[Word] = []
        self._ignores_case = False

    def add(self, reader: AntlrReader, mention: Token | None = None) -> None:
        """`mention` names the file, if it is another. The first rule for a name counts."""
        ignores_case = _is_true(reader.options.get("caseInsensitive"), self._ignores_case)
        self._ignores_case = ignores_case
        self._declared += map(word_of, reader.declared)
        for rule, facts in reader.token_rules.items():
            own = _is_true(facts.options.get("caseInsensitive"), ignores_case)
            place = mention or rule.head
            entry = _Entry(rule, facts, own, Span(place.start, place.end))
            self._entries.setdefault(rule.name, entry)

    @property
    def names(self) -> list[Word]:
        """Every name that is declared, has a rule, or is given by a command."""
        return [*self._declared, *map(Word, self._entries), *self.given]

    @property
    def given(self) -> list[Word]:
        """The tokens that the parser can get."""
        outcomes = (e.outcome(branch) for e in self._tokens() for branch in e.rule.branches)
        return [*filter(None, outcomes), *self._declared]

    @property
    def aliases(self) -> dict[Word, Word]:
        """A rule that is one literal gives that literal its name."""
        aliases: dict[Word, Word] = {}
        for entry in self._tokens():
            if literal := _only_literal(entry.rule):
                aliases.setdefault(literal, Word(entry.rule.name))
        return aliases

    def _tokens(self) -> Iterator[_Entry]:
        return (entry for entry in self._entries.values() if not entry.facts.is_fragment)

    def patterns(
        self, vocabulary: Vocabulary, used: set[str]
    ) -> tuple[list[Directive], list[tuple[Span, str]]]:
        """The `%token` and `%skip` patterns, and the places and names of the rules with none.

        `used` are the terminals that the parser's rules have.
        """
        usable = [entry.rule for entry in self._entries.values() if not entry.facts.has_predicate]
        cases = {self._ignores_case, *(entry.ignores_case for entry in self._entries.values())}
        translators = {case: Translator(usable, word_of, case) for case in cases}
        literals = vocabulary.literals
        # A literal with no rule of its own comes before all rules.
        named = {vocabulary.symbol_of(name) for name in self.aliases.values()}
        own_patterns = translators[self._ignores_case].literal_patterns(vocabulary)
        directives = [
            pattern_directive(terminal_node(symbol, Span(0, 0), vocabulary), regex, Span(0, 0))
            for symbol, regex in own_patterns.items()
            if symbol not in named
        ]
        missing, skips = [], _Skips()
        for entry in self._tokens():
            for outcome, branches in _by_outcome(entry).items():
                symbol = vocabulary.symbol_of(outcome) if outcome else None
                is_alias = symbol in literals and outcome == Word(entry.rule.name)
                if symbol == END or (is_alias and symbol not in own_patterns):
                    continue
                translator = translators[entry.ignores_case]
                regex = translator.pattern(branches)
                if not regex or not entry.can_have_pattern or entry.rule.is_broken:
                    missing.append((entry.span, entry.rule.name))
                elif symbol is None:
                    skips.add(branches, translator)
                    directives.append(pattern_directive(None, regex, entry.span))
                elif regex := skips.yielding(regex, branches, translator, symbol in used):
                    node = terminal_node(symbol, entry.span, vocabulary)
                    directives.append(pattern_directive(node, regex, entry.span))
        return directives, list(dict.fromkeys(missing))


class _Skips:
    """Of two matches of one length, ANTLR takes the first rule's, and we a token's before a skip's.

    So a last rule such as `UNKNOWN : . ;` would take the white space.
    """

    def __init__(self) -> None:
        self._earlier: list[tuple[CharacterSet, str]] = []

    def add(self, branches: list[Branch], translator: Translator) -> None:
        if fragment := translator.fragment(branches):
            self._earlier.append((translator.first_characters(branches), fragment))

    def yielding(
        self, regex: str, branches: list[Branch], translator: Translator, is_used: bool
    ) -> str | None:
        """A token's pattern that leaves the earlier skips their text; nothing if none is needed."""
        first = translator.first_characters(branches) if self._earlier else NOTHING
        rivals = [fragment for other, fragment in self._earlier if other.overlaps(first)]
        if rivals and translator.is_one_character(branches):
            flags = "(?i)" if regex.startswith("(?i)") else ""
            return f"{flags}(?!{'|'.join(rivals)}){regex.removeprefix(flags)}"
        return regex if is_used or not rivals else None


def _is_true(option: Token | None, default: bool) -> bool:
    return default if option is None else option.text == "true"


def _only_literal(rule: Rule) -> Word | None:
    elements = rule.branches[0].elements
    if len(rule.branches) > 1 or len(elements) != 1:
        return None
    only = elements[0]
    return word_of(only) if isinstance(only, Token) and only.kind == "string" else None


def _by_outcome(entry: _Entry) -> dict[Word | None, list[Branch]]:
    found: dict[Word | None, list[Branch]] = {}
    for branch in entry.rule.branches:
        found.setdefault(entry.outcome(branch), []).append(branch)
    return found
