"""The classes of a grammar, as text or JSON data."""

from collections.abc import Iterator

from grammar_ls.analysis.classes import Classes, Refutation, classify
from grammar_ls.analysis.lr.names import TITLES, Method
from grammar_ls.analysis.lr.precedence import Precedence
from grammar_ls.ide.document import Document
from grammar_ls.ide.wording.phrases import code, listed, plural, sentence, tokens
from grammar_ls.report.columns import printable
from grammar_ls.report.data import Json
from grammar_ls.report.lr.conflicts import counts_text, explanation_lines, item_lines
from grammar_ls.report.lr.data import conflict_data
from grammar_ls.report.lr.spelling import Spelling
from grammar_ls.report.lr.views import kind_of

_KEYS: dict[Method, str] = {"lr0": "lr0", "slr": "slr1", "lalr": "lalr1", "lr1": "lr1"}
_ANSWERS = {True: "yes", False: "no", None: "not known"}
_TITLE_COLUMNS = 11


def classes_of(document: Document) -> Classes:
    return classify(document.analysis, Precedence.of(document.source))


def classes_data(document: Document, classes: Classes) -> Json:
    data: Json = {"ll1": classes.ll1} | {_KEYS[m]: answer for m, answer in classes.lr.items()}
    data |= {
        "least_k": classes.least_k,
        "ambiguous": _is_ambiguous(classes),
        "sentence": classes.ambiguous,
        "limit": classes.limit,
        "states": None,
        "conflicts": {},
    }
    if classes.methods:
        spelling = Spelling(document.source, classes.methods.augmented)
        data["states"] = len(classes.methods.lr0.states)
        for method, (table, cell, explanation) in classes.failures.items():
            data["conflicts"][_KEYS[method]] = conflict_data(table, spelling, [cell], explanation)
    return data


def _is_ambiguous(classes: Classes) -> bool | None:
    if classes.ambiguous is not None:
        return True
    return False if classes.is_unambiguous else None


def verdicts(document: Document, classes: Classes) -> dict[str, str]:
    """By the title of each class."""
    found = {"LL(1)": _ll1(document), "LL(k)": _ll_k(document, classes)}
    found |= {title: _lr(classes, method) for method, title in TITLES.items()}
    return found | {"Ambiguous": _ambiguity(classes)}


def classes_text(document: Document, classes: Classes) -> Iterator[str]:
    """The verdicts first, and then a conflict for each LR class that fails."""
    for title, text in verdicts(document, classes).items():
        yield printable(f"{title:<{_TITLE_COLUMNS}}{text}")
    if notes := list(class_notes(document, classes)):
        yield from ("", *map(printable, notes))
    for heading, lines in failures(document, classes):
        yield from ("", heading, *(f"  {line}" for line in lines))


def failures(document: Document, classes: Classes) -> Iterator[tuple[str, list[str]]]:
    """For each LR class that fails, a heading and the lines that show a conflict."""
    if not classes.methods:
        return
    spelling = Spelling(document.source, classes.methods.augmented)
    for methods, (table, cell, explanation) in _reasons(classes):
        titles = listed([TITLES[method] for method in methods], joint="or")
        place = (
            f"state {cell.state} of the LR(0) automaton, on {code(spelling.symbols[cell.token])}"
        )
        cell = cell._replace(remaining=cell.actions)
        lines = (
            *item_lines(table, spelling, [cell]),
            *explanation_lines(spelling, cell, explanation),
        )
        yield f"Not {titles}: {kind_of(cell.actions)} in {place}", list(lines)


def _reasons(classes: Classes) -> Iterator[tuple[list[Method], Refutation]]:
    """A conflict of a stronger method is one of the weaker too, so it speaks for those that have
    no needless one of their own."""
    methods: list[Method] = []
    for method, failure in classes.failures.items():
        methods.append(method)
        is_last = method == list(classes.failures)[-1]
        cause = failure.explanation.cause
        is_own = cause == "merged" if method == "lalr" else _is_cured(classes, method, failure)
        if is_last or is_own:
            yield methods, failure
            methods = []


def _is_cured(classes: Classes, method: Method, failure: Refutation) -> bool:
    """Whether the next method's table has no conflict in that cell."""
    if method not in ("lr0", "slr"):
        return False
    following: Method = "slr" if method == "lr0" else "lalr"
    if following not in classes.failures:
        return classes.lr[following] is True  # Or it is past a limit, and has no table.
    table = classes.failures[following].table
    return len(table.cell(failure.cell.state, failure.cell.token).actions) < 2


def _ll1(document: Document) -> str:
    analysis, source = document.analysis, document.source
    if analysis.is_ll1:
        return "yes"
    if analysis.recursions:
        names = list(dict.fromkeys(source.spell(r.rule) for r in analysis.recursions))
        return f"no: {listed(names)} {'is' if len(names) == 1 else 'are'} left-recursive"
    contested = analysis.contested_by_rule
    first, *others = [name for name in document.grammar.names if name in contested]
    terminals = analysis.terminals(contested[first])
    on = f" on {tokens(source, terminals)}" if terminals else ""
    more = f", nor can {plural(len(others), 'other rule')}" if others else ""
    return f"no: {source.spell(first)} cannot choose{on}{more}"


def _ll_k(document: Document, classes: Classes) -> str:
    if classes.least_k is not None:
        return f"yes, and the least k is {classes.least_k}"
    if classes.not_ll is not None:
        return f"not for any k up to {classes.not_ll}; not known beyond that"
    reason = "left-recursive" if document.analysis.recursive else "ambiguous"
    return f"for no k, as it is {reason}"


def _lr(classes: Classes, method: Method) -> str:
    answer, failure = classes.lr[method], classes.failures.get(method)
    if failure and method != "lr1":
        return f"no: {counts_text(failure.table.counts_without_precedence)}"
    return _ANSWERS[answer]


def _ambiguity(classes: Classes) -> str:
    if classes.ambiguous is not None:
        return f"yes, this input has two parse trees: {sentence(classes.ambiguous)}"
    if proofs := [TITLES[method] for method, answer in classes.lr.items() if answer]:
        return f"no: it is {proofs[0]}, and so unambiguous"
    if classes.least_k is not None:
        return f"no: it is LL({classes.least_k}), and so unambiguous"
    return "not known: the search found no input with two parse trees"


def class_notes(document: Document, classes: Classes) -> Iterator[str]:
    if classes.limit:
        yield f"{classes.limit[0].upper()}{classes.limit[1:]}."
    if (methods := classes.methods) is None:
        return
    yield f"The LR(0) automaton has {plural(len(methods.lr0.states), 'state')}."
    if classes.failures and document.grammar.has_groups:
        yield "For LR, each group, option and loop is a rule, and loops recurse on the left."
    if left_out := methods.augmented.left_out:
        names = listed(list(map(document.source.spell, left_out)))
        yield f"The LR classes leave out the rules that no sentence uses: {names}."
    if "lalr" in classes.failures and methods.precedence.ranks:
        left = counts_text(methods.table("lalr").counts)
        yield f"The classes ignore precedence. With it, the LALR(1) table has {left}."
