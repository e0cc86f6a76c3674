"""The requests for classes and LR automata. They run beside the loop, and only when asked for."""

from typing import Literal

from grammar_ls.analysis.lr.names import TITLES, Method
from grammar_ls.ide.document import Document
from grammar_ls.server.features.parameters import field, later, snapshot_of
from grammar_ls.server.positions import Json
from grammar_ls.server.protocol import Later
from grammar_ls.server.session import Features, Session

features = Features()

_METHODS: dict[str, Method] = {method: method for method in TITLES}


def method_of(params: Json) -> Method | Literal["ll"]:
    """For a request that is about LL(1) unless it says otherwise."""
    name = field(params, "method", str, "ll", ("ll", *_METHODS))
    return "ll" if name == "ll" else _METHODS[name]


def lr_method_of(params: Json) -> Method:
    return _METHODS[field(params, "method", str, "lalr", _METHODS)]


@features("grammar/classify")
def classify(session: Session, params: Json) -> Later:
    form = field(params, "format", str, "text", ("text", "json"))

    def work(document: Document) -> Json:
        from grammar_ls.report.classes import classes_data, classes_of, classes_text

        classes = classes_of(document)
        if form == "json":
            return {"content": classes_data(document, classes)}
        return {"content": "\n".join(classes_text(document, classes))}

    return later(snapshot_of(session, params), work)


@features("grammar/automaton")
def automaton(session: Session, params: Json) -> Later:
    method = lr_method_of(params)
    form = field(params, "format", str, "text", ("text", "dot", "json"))

    def work(document: Document) -> Json:
        from grammar_ls.report.lr.automaton import automaton_lines
        from grammar_ls.report.lr.views import LrView

        return {"content": "\n".join(automaton_lines(LrView(document, method), form))}

    return later(snapshot_of(session, params), work)
