"""A thread is one reading of the input that is still possible: what is left, and marks not made."""

from collections.abc import Iterator
from typing import NamedTuple, TypeAlias

from grammar_ls.codegen.elements import Elements, Part, Use, Way
from grammar_ls.codegen.marking import MarkedRules
from grammar_ls.codegen.plan import Action, Defer, Fork, Mark, Settle, Unchain
from grammar_ls.syntax.rules import common_prefix


class Thread(NamedTuple):
    elements: Elements
    """It never begins with a mark."""
    pending: tuple[Mark | Unchain, ...] = ()
    """The marks that it has passed while another thread did not agree with them."""
    reading: int | None = None
    """Where the running parser keeps the marks before these."""

    def onto(self, elements: Elements) -> "Thread":
        """The thread with `elements` left, and the marks at their front passed."""
        passed = []
        for element in elements:
            if not isinstance(element, Mark | Unchain):
                break
            passed.append(element)
        return Thread(elements[len(passed) :], (*self.pending, *passed), self.reading)

    def shifted(self) -> "Thread":
        """After its first element has been read, as one value."""
        delayed = [m._replace(back=m.back + 1) if isinstance(m, Mark) else m for m in self.pending]
        head, *rest = self.elements
        ending = [Mark("wrap", head.parent)] if isinstance(head, Use) and head.parent else []
        return self._replace(pending=tuple(delayed)).onto((*ending, *rest))

    def round_again(self) -> "Thread":
        """With the last rule of a list, which it begins with, read in place."""
        head, *rest = self.elements
        assert isinstance(head, Use) and head.parent
        return self.onto((Mark("nest", head.parent), head.inside, *rest))


Threads: TypeAlias = tuple[Thread, ...]
"""In order of preference, should the input have two trees."""


def ways_of(head: Use | Part, rules: MarkedRules) -> list[Way]:
    return rules.inlined(head) if isinstance(head, Use) else rules.ways(head)


def go_round(threads: Threads) -> bool:
    """Whether all of them are at the end of one round of a list."""
    heads = [thread.elements[0] if thread.elements else None for thread in threads]
    return all(isinstance(head, Use) and head.is_list for head in heads)


def ambiguous_rule(one: Thread, other: Thread) -> str | None:
    """For two threads with the same left to read, the rule of the node in which they differ.

    It is the first that both end after their last difference; nothing if there is none such.
    """
    marks = [
        tuple(
            element
            for element in reversed((*thread.pending, *thread.elements))
            if isinstance(element, Mark)
        )
        for thread in (one, other)
    ]
    shared = reversed(common_prefix(marks))
    return next((mark.rule for mark in shared if mark.action == "wrap"), None)


def agreed(threads: Threads) -> tuple[list[Action], Threads]:
    """The marks that can be made now, as every thread wants them, and the threads after that."""
    reading = threads[0].reading
    if any(thread.reading != reading for thread in threads):
        return [], threads
    marks = common_prefix([thread.pending for thread in threads])
    actions: list[Action] = [] if reading is None else [Settle(reading)]
    rest = tuple(Thread(thread.elements, thread.pending[len(marks) :]) for thread in threads)
    return [*actions, *marks], rest


def deferred(threads: Threads) -> tuple[list[Action], Threads]:
    """Hand the pending marks to the running parser, which can keep any number of them."""
    threads = tuple(t for t in threads if Unchain(None) not in t.pending) or threads[:1]
    return list(_deferrals(threads)), tuple(
        Thread(t.elements, (), i) for i, t in enumerate(threads)
    )


def _deferrals(threads: Threads) -> Iterator[Action]:
    sources = tuple(thread.reading for thread in threads)
    if sources != tuple(range(len(threads))):
        yield Fork(sources)
    for reading, thread in enumerate(threads):
        for mark in thread.pending:
            yield Defer(reading, mark) if isinstance(mark, Mark) else mark
