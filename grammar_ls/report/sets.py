"""Nullable, FIRST, FOLLOW, PREDICT and the verdict, as text or Markdown."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from grammar_ls.analysis.ll_k import LookaheadSets
from grammar_ls.analysis.shortest import Sentence
from grammar_ls.ide.diagnostics import summary
from grammar_ls.ide.document import Document
from grammar_ls.ide.markup import code_span, escape
from grammar_ls.report.columns import padded, printable, width

_WIDEST_ALIGNED = 40


class RuleSets(NamedTuple):
    """One rule's sets, in the user's spelling."""

    name: str
    nullable: bool
    first: list[str]
    follow: list[str]
    predict: list[tuple[str, list[str]]]
    conflicts: list[str]
    left_recursive: bool


def rule_sets(document: Document, name: str, ahead: LookaheadSets | None = None) -> RuleSets:
    source, sets = document.source, document.analysis
    bodies, nullable = document.grammar.rules[name].bodies, name in sets.nullable

    def spelled(bits: int) -> list[str]:
        return list(map(source.spell, sets.terminals(bits)))

    def strings(sentences: Iterable[Sentence]) -> list[str]:
        return list(map(source.spell_body, sorted(sentences, key=lambda s: (not s, s))))

    if ahead:
        first, follow = strings(ahead.first[name]), strings(ahead.follow[name])
        predicts = [strings(ahead.predict(body, ahead.follow[name])) for body in bodies]
    else:
        first, follow = spelled(sets.first[name]), spelled(sets.follow[name])
        if nullable:
            first.append("ε")
        predicts = [spelled(sets.predict(name, body)) for body in bodies]
    predict = list(zip(map(source.spell_body, bodies), predicts, strict=True))
    conflicts = spelled(sets.contested_by_rule.get(name, 0))
    return RuleSets(
        source.spell(name), nullable, first, follow, predict, conflicts, name in sets.recursive
    )


def _verdicts(document: Document, ahead: LookaheadSets | None) -> list[str]:
    lines = [summary(document)]
    if ahead:
        answers = ("yes" if verdict else "no" for verdict in (ahead.is_ll_k, ahead.is_strong))
        lines.append("LL({k}): {} · strong LL({k}): {}".format(*answers, k=ahead.k))
    return lines


def sets_text(document: Document, k: int | None = None) -> Iterator[str]:
    ahead = LookaheadSets(document.analysis, k) if k and k > 1 else None
    suffix, joint = (f"_{k}", " , ") if ahead else ("", "  ")

    def line(label: str, value: str) -> str:
        return printable(f"  {label:<{9 + len(suffix)}} {value}").rstrip()

    def braces(members: list[str]) -> str:
        return f"{{ {joint.join(members)} }}" if members else "{ }"

    yield from map(printable, _verdicts(document, ahead))
    for name in document.grammar.names:
        rule = rule_sets(document, name, ahead)
        yield from (
            "",
            printable(rule.name) + ("  (left-recursive)" if rule.left_recursive else ""),
        )
        yield line("nullable", "yes" if rule.nullable else "no")
        yield line(f"FIRST{suffix}", braces(rule.first))
        yield line(f"FOLLOW{suffix}", braces(rule.follow))
        column = min(_WIDEST_ALIGNED, max(width(body) for body, _ in rule.predict))
        for i, (body, tokens) in enumerate(rule.predict):
            yield line(
                "" if i else f"PREDICT{suffix}", f"{padded(body, column)}  on {braces(tokens)}"
            )
        if rule.conflicts:
            yield line("conflicts", "{ " + "  ".join(rule.conflicts) + " }")


def markdown_cell(text: str) -> str:
    """The user's text in a table's cell, where a bar ends the cell even inside a code span."""
    text = printable(text)
    return escape(text) if "\\|" in text else code_span(text).replace("|", "\\|")


def markdown_table(rows: Iterable[list[str]]) -> Iterator[str]:
    for number, row in enumerate(rows):
        yield f"| {' | '.join(row)} |"
        if not number:
            yield "|" + "---|" * len(row)


def sets_markdown(document: Document, k: int | None = None) -> Iterator[str]:
    ahead = LookaheadSets(document.analysis, k) if k and k > 1 else None
    suffix = f"\\_{k}" if ahead else ""
    rules = [rule_sets(document, name, ahead) for name in document.grammar.names]

    def cells(members: list[str]) -> str:
        return ", ".join(map(markdown_cell, members))

    for verdict in _verdicts(document, ahead):
        yield from (escape(printable(verdict)), "")
    sets = [["Rule", "Nullable", f"FIRST{suffix}", f"FOLLOW{suffix}", "LL(1) conflicts"]]
    predict = [["Rule", "Alternative", f"PREDICT{suffix}"]]
    for rule in rules:
        name, nullable = markdown_cell(rule.name), "yes" if rule.nullable else "no"
        sets.append([name, nullable, cells(rule.first), cells(rule.follow), cells(rule.conflicts)])
        predict += [[name, markdown_cell(body), cells(tokens)] for body, tokens in rule.predict]
    yield from markdown_table(sets)
    yield ""
    yield from markdown_table(predict)


def sets_latex(document: Document, k: int | None = None) -> Iterator[str]:
    from grammar_ls.report import tabular
    from grammar_ls.report.latex import typewritten

    ahead = LookaheadSets(document.analysis, k) if k and k > 1 else None
    suffix = f"$_{{{k}}}$" if ahead else ""
    rows = [["Rule", "Nullable", f"FIRST{suffix}", f"FOLLOW{suffix}"]]
    for name in document.grammar.names:
        rule = rule_sets(document, name, ahead)
        sets = (", ".join(map(typewritten, members)) for members in (rule.first, rule.follow))
        rows.append([typewritten(rule.name), "yes" if rule.nullable else "no", *sets])
    return tabular.fragment(tabular.wrapping_tables(rows, 2))


_FORMATS = {"text": sets_text, "markdown": sets_markdown, "latex": sets_latex}


def sets_lines(document: Document, k: int | None, form: str) -> Iterator[str]:
    return _FORMATS[form](document, k)
