"""Last touches to rewritten text: arrows that were aligned stay so, and new lines fit the page."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import pairwise

from grammar_ls.syntax import patterns as p
from grammar_ls.syntax.edit import Edit
from grammar_ls.syntax.formatter import runs
from grammar_ls.syntax.printer import LINE_WIDTH
from grammar_ls.syntax.tree import Block, Definition, GroupNode, Tree, walk

_SHORTEST_LINE = 50
_WIDEST_MARGIN = 70


def _arrow_column(tree: Tree, definition: Definition) -> int | None:
    """Nothing unless it begins its line, and only spaces stand between its head and its arrow."""
    if tree.blocks[tree.block_index[definition]].definitions[0] is not definition:
        return None
    head, arrow = tree.span(definition, definition.head), tree.span(definition, definition.arrow)
    if tree.text[head.end : arrow.start].strip(" "):
        return None
    return arrow.start - p.line_start(tree.text, head.start)


def _shared_column(tree: Tree, definitions: list[Definition]) -> int | None:
    """The column of most arrows, if some head is padded to reach it."""
    columns = [_arrow_column(tree, definition) for definition in definitions]
    for column, number in Counter(columns).most_common(1):
        aligned = [d for d, own in zip(definitions, columns, strict=True) if own == column]
        is_padded = any(d.arrow.start - d.head.end > 1 for d in aligned)
        if is_padded and number > 1 and 3 * number >= 2 * len(definitions):
            return column
    return None


def aligning(old: Tree, new: Tree) -> list[Edit]:
    """Moves a column of arrows to the right, where a new rule's name is too long for it."""
    is_padded = any(d.arrow.start - d.head.end > 1 for d in old.block_index)
    if not is_padded or new.scope.names <= old.scope.names:
        return []
    whole = _shared_column(old, list(old.block_index))
    columns: dict[str, int] = {}
    old_runs = list(runs(old))
    for run in old_runs:
        column = _shared_column(old, run) or whole
        columns.update((d.name, column) for d in run if column and _arrow_column(old, d) == column)
    edits: list[Edit] = []
    for run in [list(new.block_index)] if whole else _rejoined(runs(new), old_runs):
        if any(definition.name in columns for definition in run):
            members = [d for d in run if d.name in columns or d.name not in old.rules]
            placed = {d: column for d in members if (column := _arrow_column(new, d))}
            target = max(placed.values(), default=0)
            for definition, column in placed.items():
                edits += _shifting(new, definition, column, target - column)
    return edits


def _rejoined(
    new_runs: Iterable[list[Definition]], old_runs: list[list[Definition]]
) -> list[list[Definition]]:
    """A dropped rule's comments can split a run, whose arrows are still to stand in one column."""
    old_run_of = {d.name: number for number, run in enumerate(old_runs) for d in run}
    joined: list[list[Definition]] = []
    last: int | None = None
    for run in new_runs:
        numbers = [old_run_of[d.name] for d in run if d.name in old_run_of]
        if numbers and numbers[0] == last:
            joined[-1] = joined[-1] + run
        else:
            joined.append(run)
        last = numbers[-1] if numbers else last
    return joined


def _shifting(tree: Tree, definition: Definition, column: int, by: int) -> Iterator[Edit]:
    """Moves an arrow, and the lines of its definition that stand under it."""
    if not by:
        return
    arrow = tree.span(definition, definition.arrow).start
    yield Edit(arrow, arrow, " " * by)
    base, block = tree.base(definition), tree.blocks[tree.block_index[definition]]
    tokens = block.tokens[
        block.token_index(definition.arrow.end) : block.token_index(definition.end)
    ]
    for token in tokens:
        indent = block.text[p.line_start(block.text, token.start) : token.start]
        if not indent.strip(" ") and len(indent) >= column - 1:
            yield Edit(base + token.start, base + token.start, " " * by)


def new_long_lines(old: Tree, new: Tree) -> int:
    """A line that was too long already does not count, however it is spaced now."""
    return len(_long_lines(new) - _long_lines(old))


def _long_lines(tree: Tree) -> set[str]:
    lines = p.LINE_BREAK.split(tree.text)
    return {"".join(line.split()) for line in lines if len(line) > LINE_WIDTH}


def wrapping(old: Tree, new: Tree, newline: str) -> list[list[Edit]]:
    """For each block, breaks the long lines that we wrote, outside brackets where possible."""
    was, now = ({block.text for block in tree.blocks} for tree in (old, new))
    old_lines = (line for text in was - now for line in p.LINE_BREAK.split(text))
    known = {line.strip() for line in old_lines if len(line) > LINE_WIDTH}
    found: list[list[Edit]] = []
    for base, block in new.placed():
        lines = [] if block.text in was else p.LINE_BREAK.split(block.text)
        if any(len(line) > LINE_WIDTH and line.strip() not in known for line in lines):
            edits = [
                Edit(start, end, newline + _margin(new, block, start, indent))
                for definition in block.definitions
                if not (definition.broken or definition.lexical)
                for start, end, indent in _breaks(new, definition, known)
            ]
            edits += _fitting_comments(block, known, newline)
            found.append([Edit(base + start, base + end, text) for start, end, text in edits])
    return [sorted(edits) for edits in found if edits]


def _margin(tree: Tree, block: Block, offset: int, width: int) -> str:
    """Where a line goes on only if it is indented more deeply, a tab counts for more than one."""
    line = block.text[p.line_start(block.text, offset) : offset]
    tabs = line[: len(line) - len(line.lstrip("\t"))] if tree.style.layout == "lines" else ""
    return tabs.ljust(width)


def _fitting_comments(block: Block, known: set[str], newline: str) -> Iterator[Edit]:
    """Longer code pushes a comment off the page. It gives up its padding, or goes a line up."""
    text = block.text
    for code, comment in pairwise(block.tokens):
        start, end = p.line_start(text, comment.start), p.line_end(text, comment.start)
        line, gap = text[start:end], text[code.end : comment.start]
        excess = len(line) - LINE_WIDTH
        if comment.kind != "comment" or gap.strip(" \t") or excess <= 0 or line.strip() in known:
            continue
        indent = line[: len(line) - len(line.lstrip())]
        can_go_up = (
            comment.end == end
            and len(indent + comment.text) <= LINE_WIDTH
            and not any(token.start < start < token.end for token in block.tokens)
        )
        if excess > len(gap) - 2 and can_go_up:
            yield Edit(start, start, indent + comment.text + newline)
            yield Edit(code.end, end, "")
        elif len(gap) > 2:
            yield Edit(code.end, code.end + min(excess, len(gap) - 2), "")


def _breaks(tree: Tree, definition: Definition, known: set[str]) -> Iterator[tuple[int, int, int]]:
    """Each gap between two tokens that becomes a line break, with the indent after it."""
    block = tree.blocks[tree.block_index[definition]]
    text, first = block.text, definition.nodes[0].start
    groups = [node for node in walk(definition.nodes) if isinstance(node, GroupNode)]
    margin = first - p.line_start(text, first)
    if margin > _WIDEST_MARGIN:  # There is no room, and more lines would only be harder to read.
        return
    tokens = block.tokens[block.token_index(first) : block.token_index(definition.end)]
    tokens = [token for token in tokens if token.kind != "comment"]

    def depth(index: int) -> int:
        return sum(group.start < tokens[index].start < group.end for group in groups)

    def indent(index: int) -> int:
        """A bar stands under the arrow, and what goes on with an alternative a little deeper."""
        deeper = margin + 2 * depth(index)
        return max(1, deeper - 2) if tokens[index].kind == "bar" else deeper + 2

    def rank(index: int) -> tuple[bool, bool, int, bool, int]:
        """A line that begins as the rule does would look like an alternative that lacks its bar."""
        is_like_a_beginning = tokens[index].text in (tokens[0].text, definition.head.text)
        is_early = tokens[index].start - zero < _SHORTEST_LINE and depth(index) > 0
        return is_like_a_beginning, is_early, depth(index), tokens[index].kind != "bar", -index

    line = zero = -1  # The offsets of the present line's start, and of its column 0 after a break.
    gaps: list[int] = []
    for index, token in enumerate(tokens):
        if line != p.line_start(text, token.start):
            line = zero = p.line_start(text, token.start)
            gaps = []
        elif index and text[tokens[index - 1].end : token.start].isspace():
            gaps.append(index)
        is_ours = text[line : p.line_end(text, line)].strip() not in known
        while is_ours and gaps and token.end - zero > LINE_WIDTH:
            chosen = min(gaps, key=rank)
            yield tokens[chosen - 1].end, tokens[chosen].start, indent(chosen)
            zero = tokens[chosen].start - indent(chosen)
            gaps = [gap for gap in gaps if gap > chosen]
