"""Results as JSON data. `docs/json.md` describes every key."""

from typing import Any, TypeAlias

from grammar_ls.analysis.ll_k import LookaheadSets
from grammar_ls.analysis.witness import Witness
from grammar_ls.ide.codes import Diagnostic
from grammar_ls.ide.diagnostics import doubts
from grammar_ls.ide.document import Document
from grammar_ls.syntax.lines import Lines
from grammar_ls.syntax.tree import Span

Json: TypeAlias = dict[str, Any]


def analysis_data(document: Document, k: int | None = None, with_rounds: bool = False) -> Json:
    sets, grammar, tree = document.analysis, document.grammar, document.tree
    start = grammar.starts[0]
    data: Json = {
        "notation": tree.style.notation,
        "start": start,
        "starts": list(grammar.starts),
        "ll1": sets.is_ll1,
        "doubts": [doubt.message for doubt in doubts(document)],
        "rules": {
            name: {
                "nullable": name in sets.nullable,
                "first": sets.terminals(sets.first[name]),
                "follow": sets.terminals(sets.follow[name]),
                "conflicts": sets.terminals(sets.contested_by_rule.get(name, 0)),
                "left_recursive": name in sets.recursive,
                "predict": [
                    sets.terminals(sets.predict(name, b)) for b in grammar.rules[name].bodies
                ],
            }
            for name in grammar.names
        },
        "lexical_rules": [name for name in tree.rules if name in tree.scope.lexical],
        "productions": [
            [name, list(body)]
            for name in dict.fromkeys([start, *grammar.rules])
            for body in grammar.rules[name].bodies
        ],
    }
    if k is not None:
        ahead = LookaheadSets(sets, k)
        data |= {"k": k, "ll_k": ahead.is_ll_k, "strong_ll_k": ahead.is_strong}
        for name, rule in data["rules"].items():
            rule["first_k"] = sorted(map(list, ahead.first[name]))
            rule["follow_k"] = sorted(map(list, ahead.follow[name]))
    if with_rounds:
        from grammar_ls.analysis.rounds import rounds

        found = rounds(sets)
        for name, rule in data["rules"].items():
            first, follow = found.first[name], found.follow[name]
            rule["rounds"] = {
                "nullable": found.nullable.get(name),
                "first": first,
                "follow": follow,
            }
    return data


def _range(lines: Lines, span: Span) -> Json:
    ends = ((lines.line_of(offset), offset) for offset in span)
    start, end = ({"line": line, "character": at - lines.starts[line]} for line, at in ends)
    return {"start": start, "end": end}


def _witness_data(witness: Witness) -> Json:
    return {
        "prefix": list(witness.prefix),
        "token": witness.token,
        "sentences": list(map(list, witness.sentences)),
    }


def diagnostic_data(path: str, lines: Lines, diagnostic: Diagnostic) -> Json:
    ambiguous = diagnostic.ambiguous
    return {
        "file": path,
        "code": diagnostic.code,
        "severity": diagnostic.severity,
        "message": diagnostic.message,
        "range": _range(lines, diagnostic.span),
        "rule": diagnostic.rule,
        "tokens": list(diagnostic.tokens),
        "witness": _witness_data(diagnostic.witness) if diagnostic.witness else None,
        "ambiguous": None if ambiguous is None else list(ambiguous),
        "notes": list(diagnostic.notes),
        "help": diagnostic.help,
        "related": [
            {"range": _range(lines, related.span), "message": related.message}
            for related in (*diagnostic.related, *diagnostic.chain)
        ],
    }
