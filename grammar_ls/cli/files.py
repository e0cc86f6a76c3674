"""Reads grammar files, and writes files so that they are never left half-written."""

import os
import stat
import sys
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import partial
from itertools import chain
from typing import NamedTuple

import click

from grammar_ls.cli.output import Failure, complain
from grammar_ls.dialects.reader import suffix_of
from grammar_ls.ide.diagnostics import doubts
from grammar_ls.ide.document import Document
from grammar_ls.ide.readiness import require_grammar, unread
from grammar_ls.ide.wording.phrases import code
from grammar_ls.support.limits import MAX_FILE_BYTES
from grammar_ls.support.refusal import Refusal
from grammar_ls.syntax.encoding import Encoding, Unreadable, decode

SUFFIXES = (".grammar", ".bnf", ".ebnf")
STANDARD_INPUT = "-"


class GrammarFile(NamedTuple):
    path: str
    document: Document
    encoding: Encoding

    @property
    def label(self) -> str:
        return label(self.path)


def label(path: str) -> str:
    return "<stdin>" if path == STANDARD_INPUT else path


def _reason(error: OSError) -> str:
    return (error.strerror or str(error)).lower()


def read_text(path: str) -> tuple[str, Encoding]:
    if _is_pattern(path):
        raise Failure(f"cannot read {path}: no file matches this pattern")
    is_named = path != STANDARD_INPUT
    try:
        with open(path if is_named else 0, "rb", closefd=is_named) as file:
            return decode(file.read(MAX_FILE_BYTES + 1))
    except OSError as error:
        raise Failure(f"cannot read {label(path)}: {_reason(error)}") from None
    except Unreadable as error:
        raise Failure(f"cannot read {label(path)}: {error}") from None


def load(path: str, tell_doubts: bool = True) -> GrammarFile:
    """The doubts go to standard error, since every result depends on them."""
    text, encoding = read_text(path)
    file = GrammarFile(
        path, Document.of(text, None, suffix_of(path), partial(_beside, path)), encoding
    )
    if guess := code_page_doubt(file):
        complain(f"{file.label}: {guess}")
    if tell_doubts and not unread(file.document):
        for doubt in doubts(file.document):
            line = file.document.lines.line_of(doubt.span.start) + 1
            complain(f"{file.label}, line {line}: {doubt.message}")
    return file


def _beside(path: str, name: str) -> str | None:
    other = os.path.join(os.path.dirname(path), name)
    if path != STANDARD_INPUT and os.path.isfile(other):
        with suppress(Failure):  # The reader says that it lacks the file.
            return read_text(other)[0]
    return None


def code_page_doubt(file: GrammarFile) -> str | None:
    """No file says which code page it is in, and a Greek ε is a Western å."""
    if not file.encoding.code_page:
        return None
    for base, block in file.document.tree.placed():
        if not block.definitions:
            continue
        for token in block.tokens:
            if token.kind != "comment" and not token.text.isascii():
                line = file.document.lines.line_of(base + token.start) + 1
                return (
                    f"the file is read as {file.encoding.code_page}, so line {line} has "
                    f"{code(token.text)}; if that is wrong, save the file as UTF-8"
                )
    return None


def load_grammar(path: str) -> GrammarFile:
    """A file that was read whole. Any other ends the command with its first error."""
    file = load(path)
    try:
        require_grammar(file.document)
    except Refusal as error:
        raise Failure(f"{file.label}, {error}", status=1) from None
    return file


def _is_pattern(path: str) -> bool:
    return ("*" in path or "?" in path) and not os.path.lexists(path)


def matches(path: str) -> list[str]:
    """What a POSIX shell would make of `*`, `?` and `~`. cmd and PowerShell leave them to us."""
    if not os.path.lexists(path):
        path = os.path.expanduser(path)
    if not _is_pattern(path):
        return [path]
    from glob import glob

    # Brackets are no wildcard on Windows, where folders such as `hw[1]` are common.
    return sorted(glob(path.replace("[", "[[]"), recursive=True)) or [path]


def one_match(_context: object, _parameter: object, path: str) -> str:
    """The callback of an argument that is one file."""
    found = matches(path)
    if len(found) > 1:
        raise click.BadParameter(f"{path} matches {len(found):,} files, and one is needed.")
    return found[0]


def expand(paths: Iterable[str]) -> Iterator[str]:
    """Files as they are given, and the grammar files below folders, but for hidden folders."""
    for path in chain.from_iterable(map(matches, paths)):
        if path == STANDARD_INPUT or not os.path.isdir(path):
            yield path
            continue
        found = []
        for folder, inner, names in os.walk(path):
            inner[:] = [name for name in inner if name[0] != "." and name != "node_modules"]
            found += [os.path.join(folder, name) for name in names if name.endswith(SUFFIXES)]
        if not found:
            raise Failure(
                f"there is no {', '.join(SUFFIXES[:-1])} or {SUFFIXES[-1]} file in {path}"
            )
        yield from sorted(found)


def write(path: str, text: str, encoding: Encoding) -> None:
    """Replace a file in one step. It keeps its permissions, and a link to it stays a link."""
    if path == STANDARD_INPUT:
        _print(text, encoding)
        return
    try:
        _replace(path, encoding.encode(text))
    except UnicodeEncodeError as error:
        lacking = code(error.object[error.start])
        raise Failure(f"cannot write {path}: {encoding.code_page} has no {lacking}") from None
    except OSError as error:
        raise Failure(f"cannot write {path}: {_reason(error)}") from None


def _print(text: str, encoding: Encoding) -> None:
    """Standard output gets UTF-8 whatever the file is in, with the line ends that the text has."""
    if sys.stdout.isatty():
        sys.stdout.write(text)
    else:
        sys.stdout.buffer.write(
            (encoding if encoding.codec == "utf-8" else Encoding()).encode(text)
        )


def _replace(path: str, data: bytes) -> None:
    old = os.stat(path) if os.path.exists(path) else None
    if old and not stat.S_ISREG(old.st_mode):  # A device or a pipe is written to, not replaced.
        with open(path, "wb") as stream:
            stream.write(data)
        return
    if old and not os.access(path, os.W_OK):
        raise PermissionError(0, "the file is read-only")
    target = os.path.realpath(path)
    temporary = os.path.join(os.path.dirname(target), f".grammar-ls-{os.urandom(6).hex()}.tmp")
    mode = 0o600 if old else 0o666
    try:
        with open(temporary, "xb", opener=lambda name, flags: os.open(name, flags, mode)) as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if old:
            if sys.platform != "win32":  # Windows has no owners.
                with suppress(OSError):  # Only root may.
                    os.chown(temporary, old.st_uid, old.st_gid)
            os.chmod(temporary, stat.S_IMODE(old.st_mode))
        os.replace(temporary, target)
    finally:
        with suppress(FileNotFoundError):
            os.unlink(temporary)
