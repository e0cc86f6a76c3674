"""An `allow` comment belongs to its rule. It follows what it allows, or goes with the rule."""

from collections import Counter
from collections.abc import Iterator, Mapping

from grammar_ls.analysis.conflicts import CODES
from grammar_ls.analysis.verdict import Analysis
from grammar_ls.model.alternative import origins_of
from grammar_ls.model.source import Source
from grammar_ls.rewrite.draft import Draft
from grammar_ls.rewrite.reported import conflict_codes
from grammar_ls.support.refusal import Refusal
from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.documentation import ALLOW, Allowance, allowances, allowed_codes
from grammar_ls.syntax.edit import Edit, joined
from grammar_ls.syntax.tree import Span, Tree

_CONFLICT_CODES = {*CODES.values(), "left-recursion"}
_UNREACHABLE = "unreachable-rule"


def allowance_edit(tree: Tree, name: str, code: str) -> Edit:
    """Insert the comment that allows `code` in one rule."""
    definition = tree.rules[name][0]
    is_first = tree.blocks[tree.block_index[definition]].definitions[0] is definition
    return _insertion(tree, name, f"# {ALLOW} {code}" if is_first else f"/* {ALLOW} {code} */")


def with_allowances(source: Source, code: str, reasons: Mapping[str, str]) -> Source:
    """The file with a comment on each of some rules, of the first kind that its dialect has."""
    rules = {name: source.grammar.rules[name].written for name in source.grammar.names}
    for form in "# {}", "// {}", "/* {} */", "(* {} *)":
        comments = {name: form.format(f"{ALLOW} {code} ({why})") for name, why in reasons.items()}
        edits = joined(_insertion(source.tree, name, text) for name, text in comments.items())
        new = source.edited(source.fitted(edits))
        allowed = allowed_codes(new.tree)
        is_same = rules == {name: new.grammar.rules[name].written for name in new.grammar.names}
        if is_same and all(code in allowed.get(name, ()) for name in reasons):
            return new
    raise Refusal("this file's dialect has no comment that could allow the conflict")


def _insertion(tree: Tree, name: str, comment: str) -> Edit:
    found = p.LINE_BREAK.search(tree.text)
    newline = found[0] if found else "\n"
    definition = tree.rules[name][0]
    head = tree.span(definition).start
    if tree.blocks[tree.block_index[definition]].definitions[0] is not definition:
        return Edit(head, head, comment + (" " if comment.endswith("*/") else newline))
    start = p.line_start(tree.text, head, tree.base(definition))
    line = tree.text[start:head]
    indent = line[: len(line) - len(line.lstrip())]
    return Edit(start, start, indent + comment + newline)


def _deletion(text: str, span: Span) -> Edit:
    start, end = p.line_start(text, span.start), p.line_end(text, span.end)
    before, after = text[start : span.start], text[span.end : end]
    if after.strip():
        return Edit(span.start, end - len(after.lstrip()), "")
    if before.strip():
        return Edit(start + len(before.rstrip()), end, "")
    line_break = p.LINE_BREAK.match(text, end)
    return Edit(start, line_break.end() if line_break else end, "")


def moved_allowances(draft: Draft, names: Mapping[str, str], new: Source) -> list[Edit]:
    """Edits to `new`, the draft's text, that put each comment where it belongs.

    `names` has the final name of each new rule.
    """
    old = draft.source.tree
    if not (comments := list(allowances(old))):
        return []
    before, after = (set(conflict_codes(Analysis(s.grammar))) for s in (draft.source, new))
    wanted: Counter[tuple[str | None, str]] = Counter()
    for comment in comments:
        for rule in _owners(draft, names, comment, before, after):
            wanted[rule, old.text[slice(*comment.span)].rstrip()] += 1
    edits = []
    for comment in allowances(new.tree):
        key = (comment.rule, new.tree.text[slice(*comment.span)].rstrip())
        if wanted[key]:
            wanted[key] -= 1
        else:
            edits.append(_deletion(new.tree.text, comment.span))
    edits += [_insertion(new.tree, rule, text) for rule, text in +wanted if rule is not None]
    return joined(edits)


def _owners(
    draft: Draft,
    names: Mapping[str, str],
    comment: Allowance,
    before: set[tuple[str, str]],
    after: set[tuple[str, str]],
) -> Iterator[str | None]:
    """The rules that one comment should stand on. It never silences what was reported before."""
    rule, codes = comment.rule, comment.codes
    if rule is None or rule not in draft.original:
        yield rule
        return
    has_moved = False
    for name in draft.changed():
        final = names.get(name, name)
        is_own = draft.origin(name) == rule
        is_from_rule = any(o.rule == rule for s in draft.rules[name] for o in origins_of(s))
        if (
            name == rule
            or not (is_own or is_from_rule)
            or (name in draft.made and name not in names)
        ):
            continue
        is_reported = any((final, code) in after for code in codes)
        was_reported = not is_own and any((draft.origin(name), code) in before for code in codes)
        if (is_reported and not was_reported) or (is_own and _UNREACHABLE in codes):
            has_moved = True
            yield final
    is_in_use = any((rule, code) in after or code not in _CONFLICT_CODES for code in codes)
    if rule in draft.rules and (is_in_use or not has_moved):
        yield rule
