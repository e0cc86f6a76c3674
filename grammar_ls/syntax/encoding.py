"""Bytes to text and back, so that a file is written as it came."""

import codecs
import re
from typing import NamedTuple

from grammar_ls.support.limits import MAX_FILE_BYTES

_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
# Windows reads the five bytes that its code page leaves undefined as control characters.
_WINDOWS_1252 = "".join(
    bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(256)
)


# With one of these, a file is UTF-8 with a stray byte. As Windows-1252 it would lose its ε.
_SIGNS_OF_UTF8 = re.compile("[→‘’“”]|(?<![^\\0-~])[εϵɛλ](?![^\\0-~])")


class Unreadable(ValueError):
    """The bytes are not a text that we read. The message names the cause."""


class Encoding(NamedTuple):
    codec: str = "utf-8"
    mark: bytes = b""

    @property
    def code_page(self) -> str | None:
        """Its name, if it is no encoding of Unicode."""
        if self.codec.startswith("utf"):
            return None
        from grammar_ls.syntax.code_pages import NAMES

        return NAMES[self.codec]

    def can_encode(self, text: str) -> bool:
        try:
            self.encode(text)
        except UnicodeError:
            return False
        return True

    def encode(self, text: str) -> bytes:
        if self.codec == "cp1252":
            return codecs.charmap_encode(text, "strict", codecs.charmap_build(_WINDOWS_1252))[0]
        return self.mark + text.encode(self.codec, "surrogateescape")


def decode(data: bytes) -> tuple[str, Encoding]:
    """UTF-8, what a byte-order mark says, UTF-16 by its zero bytes, or else a code page."""
    if len(data) > MAX_FILE_BYTES:
        raise Unreadable(f"the file is larger than the limit of {MAX_FILE_BYTES >> 20} MB")
    encoding = _marked(data) or Encoding(_unmarked_utf16(data) or "utf-8")
    try:
        text = data[len(encoding.mark) :].decode(encoding.codec)
    except UnicodeDecodeError as error:
        if encoding != Encoding():
            where = error.start + len(encoding.mark)
            kind = f"valid {encoding.codec.upper()}" if encoding.mark else "text"
            raise Unreadable(f"byte {where} of the file is not {kind}") from None
        text = data.decode("utf-8", "surrogateescape")
        if not _SIGNS_OF_UTF8.search(text):
            from grammar_ls.syntax.code_pages import code_page

            encoding = Encoding(code_page(data))
            text = _in_code_page(data, encoding.codec)
    sample = text[:4096]
    controls = sum(character < " " and not character.isspace() for character in sample)
    if "\0" in text or controls > 2 + len(sample) // 50:
        raise Unreadable("the file holds binary data, not text")
    return text, encoding


def _in_code_page(data: bytes, codec: str) -> str:
    if codec == "cp1252":
        return codecs.charmap_decode(data, "strict", _WINDOWS_1252)[0]
    return data.decode(codec)


def _marked(data: bytes) -> Encoding | None:
    return next((Encoding(codec, mark) for mark, codec in _MARKS if data.startswith(mark)), None)


def _unmarked_utf16(data: bytes) -> str | None:
    even, odd = data[0:4096:2], data[1:4096:2]
    for zeros, others, codec in (odd, even, "utf-16-le"), (even, odd, "utf-16-be"):
        if 2 * zeros.count(0) > len(zeros) and 10 * others.count(0) < len(others):
            return codec
    return None
