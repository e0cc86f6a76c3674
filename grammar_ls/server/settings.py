"""The settings under `grammar`, and what the client can do."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from grammar_ls.ide.codes import SEVERITIES
from grammar_ls.ide.diagnostics import MAX_SHOWN

_LEVELS = ("error", "warning", "information", "hint", "off")


class Settings(NamedTuple):
    inlay_hints: bool = False
    code_lens: bool = True
    max_diagnostics: int = MAX_SHOWN
    severities: Mapping[str, str] = SEVERITIES


def flattened(value: object) -> dict[str, object]:
    """Nested keys as dotted ones, without `grammar.` in front."""
    flat: dict[str, object] = {}
    todo = [("", value)]
    while todo:
        path, inner = todo.pop()
        if isinstance(inner, dict):
            todo += [(f"{path}.{key}" if path else key, item) for key, item in inner.items()]
        elif path and inner is not None:
            flat[path.removeprefix("grammar.")] = inner
    return flat


def settings_from(values: Mapping[str, object]) -> tuple[Settings, list[str]]:
    """The settings, and a complaint for each value that is not valid and so has its default."""
    settings, severities, complaints = Settings(), dict[str, str](SEVERITIES), []
    for key, value in values.items():
        expected = None
        if key in ("inlayHints", "codeLens"):
            if isinstance(value, bool):
                settings = (
                    settings._replace(inlay_hints=value)
                    if key == "inlayHints"
                    else settings._replace(code_lens=value)
                )
            else:
                expected = "true or false"
        elif key == "maxDiagnostics":
            if isinstance(value, int) and not isinstance(value, bool) and value > 0:
                settings = settings._replace(max_diagnostics=value)
            else:
                expected = "a whole number above 0"
        elif key.startswith("severity."):
            if (code := key.partition(".")[2]) not in SEVERITIES:
                complaints.append(f"the setting grammar.{key} names no diagnostic code")
            elif value in _LEVELS:
                severities[code] = str(value)
            else:
                expected = f"one of {', '.join(_LEVELS)}"
        if expected:
            complaints.append(f"the setting grammar.{key} must be {expected}, not {value!r}")
    return settings._replace(severities=severities), complaints


class Abilities:
    """The client's capabilities, by their paths in the specification."""

    def __init__(self, capabilities: Mapping[str, Any]) -> None:
        self._values = flattened(capabilities)

    def has(self, path: str, member: object = None) -> bool:
        """Whether a capability is true, or a list that holds `member`."""
        value = self._values.get(path)
        return bool(value) if member is None else isinstance(value, list) and member in value

    def get(self, path: str) -> Any:
        return self._values.get(path)
