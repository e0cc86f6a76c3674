"""A Yacc file's grammar as Bison reports it, and as we read it, in one form."""

import re
import subprocess
from ast import literal_eval
from collections import Counter
from typing import NamedTuple
from xml.etree import ElementTree

from grammar_ls.syntax.rules import END, is_terminal, text_of

MID_RULE_ACTION = "{}"


class Facts(NamedTuple):
    productions: Counter
    """Of heads, bodies and `%prec` terminals."""
    starts: list
    levels: list


def reported(path, folder):
    """Nothing if Bison refuses the file. Each terminal is as the report spells it."""
    report = folder / "report.xml"
    report.unlink(missing_ok=True)
    command = ["bison", "-Wnone", f"--xml={report}", "-o", folder / "parser.out", path]
    subprocess.run(command, capture_output=True, timeout=300, cwd=folder, check=False)
    if not report.exists():
        return None
    text = report.read_text(encoding="utf-8", errors="replace")
    grammar = ElementTree.fromstring(text[text.index("<grammar>") : text.index("<automaton>")])
    productions, starts = Counter(), []
    for rule in grammar.iter("rule"):
        head = rule.findtext("lhs")
        body = [symbol.text for symbol in rule.iter("symbol")]
        if head == "$accept":
            starts.append(body[-2])
        elif not _is_marker(head):
            body = [MID_RULE_ACTION if _is_marker(symbol) else symbol for symbol in body]
            productions[head, tuple(body), rule.get("percent_prec")] += 1
    levels = {}
    for terminal in grammar.iter("terminal"):
        if terminal.get("prec"):
            side = terminal.get("assoc").replace("precedence", "right")
            levels.setdefault((int(terminal.get("prec")), side), set()).add(terminal.get("name"))
    return Facts(productions, starts, [(side, levels[n, side]) for n, side in sorted(levels)])


def _is_marker(name):
    return re.fullmatch(r"\$?@\d+", name)


def read(source):
    rules, productions = source.grammar.rules, Counter()
    for name in source.grammar.names:
        for body, (_, node) in zip(rules[name].bodies, source.alternatives(name), strict=True):
            is_marker = [s in rules and rules[s].kind == "group" for s in body]
            shown = [MID_RULE_ACTION if m else s for s, m in zip(body, is_marker, strict=True)]
            productions[name, tuple(shown), node.precedence] += 1
    levels = [(side, set(terminals)) for side, terminals in source.declarations.precedence]
    return Facts(productions, list(source.grammar.starts), levels)


def assert_same_grammar(source, theirs):
    """But for the spelling of terminals: Bison takes the alias, and we the first mention."""
    ours, pairs = read(source), {}
    heads = {head for head, _, _ in theirs.productions}
    assert heads == set(source.grammar.names)
    assert ours.starts == theirs.starts
    tokens = [t.text for block in source.tree.blocks for t in block.tokens if t.kind != "comment"]
    names = _aliases(tokens)
    for _, node in _symbol_nodes(source):
        pairs.setdefault(node.symbol, set()).add(names.get(_plain(node.text), _plain(node.text)))
    assert all(len(spellings) == 1 for spellings in pairs.values()), "two tokens are one to us"
    assert len(set().union(*pairs.values())) == len(pairs), "one token is two to us"

    def mine(symbol):
        if symbol is None or not is_terminal(symbol):
            return symbol
        return next(iter(pairs.get(symbol, [text_of(symbol)]))) if symbol != END else END

    def its(symbol):
        name = symbol and names.get(_plain(symbol), _plain(symbol))
        return END if name in ("$end", "YYEOF", *pairs.get(END, ())) else name

    assert _spelled(ours, mine) == _spelled(theirs, its)


def _plain(spelling):
    """One spelling for `'\\012'` and `'\\n'`."""
    return repr(literal_eval(spelling)) if spelling[0] == "'" else spelling


def _aliases(tokens):
    """The name for each alias, by a search that knows only `%token NAME [number] "alias"`."""
    names, directive, name = {}, None, None
    for token in tokens:
        if token[0] == "%" or token in ":;":
            directive, name = token, None
        elif directive == "%token" and token[0] == '"' and name:
            names[token], name = name, None
        elif directive == "%token" and re.match(r"[A-Za-z.']|_\w", token):
            name = _plain(token)
    return names


def _symbol_nodes(source):
    for name in source.grammar.names:
        for _, alternative in source.alternatives(name):
            nodes = (node for node in alternative.elements if hasattr(node, "symbol"))
            yield from ((name, node) for node in nodes if is_terminal(node.symbol))
    for _, directive in source.tree.directives:
        if directive.name in ("left", "right", "nonassoc"):
            yield from ((None, node) for node in directive.arguments)


def _spelled(facts, spell):
    productions = Counter()
    for (head, body, precedence), count in facts.productions.items():
        productions[head, tuple(map(spell, body)), spell(precedence)] += count
    return productions, [(side, set(map(spell, terminals))) for side, terminals in facts.levels]
