"""A hover's text as Markdown or as plain text. The user's text stays text in both."""

import re

# Only what Markdown would act on, since Neovim shows the backslashes.
_SPECIAL = re.compile(
    r"[\\`*\[\]<>|~&$]|(?<![^\W_])_|_(?![^\W_])"
    r"|(?<![^\n])[-+=#]|(?<=\d)[.)](?=\s|\Z)"  # lists and headings
    r"|:(?=//)|(?<=www)\.|(?<=\w)@"  # what would be made a link
)
_BACKTICKS = re.compile("`+")
_QUOTATION = re.compile("`([^`]+)`")


def escape(text: str) -> str:
    """The lines of `text` must not be indented."""
    return _SPECIAL.sub(r"\\\g<0>", text)


def _fence(text: str, least: int) -> str:
    return "`" * max([least, *(len(run) + 1 for run in _BACKTICKS.findall(text))])


def code_span(text: str) -> str:
    fence = _fence(text, 1)
    pad = " " if "`" in text or text != text.strip() else ""
    return f"{fence}{pad}{text}{pad}{fence}"


class Markup:
    """Writes pieces of one of the two formats."""

    def __init__(self, markdown: bool) -> None:
        self._markdown = markdown

    def text(self, text: str) -> str:
        return escape(text).replace("\n", "  \n") if self._markdown else text

    def code(self, text: str) -> str:
        return code_span(text) if self._markdown else text

    def prose(self, message: str) -> str:
        """A message of ours, in which the user's text stands between backticks."""
        if not self._markdown:
            return message
        parts = _QUOTATION.split(message)
        return "".join(code_span(part) if i % 2 else escape(part) for i, part in enumerate(parts))

    def strong(self, label: str) -> str:
        return f"**{label}**" if self._markdown else label

    def block(self, text: str) -> str:
        fence = _fence(text, 3)
        return f"{fence}grammar\n{text}\n{fence}" if self._markdown else text

    def lines(self, lines: list[str]) -> str:
        return ("  \n" if self._markdown else "\n").join(lines)
