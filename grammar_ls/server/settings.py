"""The settings under `grammar`, and what the client can do."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from grammar_ls.ide.codes import SEVERITIES
from grammar_ls.ide.diagnostics import MAX_SHOWN

LEVELS = ("error", "warning", "information", "hint", "off")
OPTIONS: dict[str, tuple[bool | int, str]] = {
    "inlayHints": (False, "Show each alternative's PREDICT set after it."),
    "codeLens": (True, "Show the verdict, the notation and the start symbol above the first rule."),
    "maxDiagnostics": (
        MAX_SHOWN,
        "Show this many diagnostics for a file: those nearest the last edit.",
    ),
}
"""Each with its default and its description. The extension's settings are generated from these."""
_KEYS = {*OPTIONS, *(f"severity.{code}" for code in SEVERITIES)}
_MARKUP_KINDS = ("markdown", "plaintext")


class Settings(NamedTuple):
    inlay_hints: bool
    code_lens: bool
    max_diagnostics: int
    severities: Mapping[str, str]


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


def our_part(settings: object) -> dict[str, object] | None:
    """What is meant for us among the settings that a client pushes, which may be any tool's."""
    if not isinstance(settings, dict):
        return None
    if section := {k: v for k, v in settings.items() if k.partition(".")[0] == "grammar"}:
        return section
    return settings if any(key in _KEYS for key in flattened(settings)) else None


def settings_from(values: Mapping[str, object]) -> tuple[Settings, list[str]]:
    """The settings, and a complaint for each value that is not valid and so has its default."""
    valid: dict[str, Any] = {key: default for key, (default, _) in OPTIONS.items()}
    complaints = []
    for key, value in values.items():
        if fault := _fault(key, value):
            complaints.append(f"the setting grammar.{key} {fault}")
        else:
            valid[key] = value
    settings = Settings(
        valid["inlayHints"],
        valid["codeLens"],
        valid["maxDiagnostics"],
        {code: valid.get(f"severity.{code}", level) for code, level in SEVERITIES.items()},
    )
    return settings, complaints


def _fault(key: str, value: object) -> str | None:
    """Keys that we do not know may belong to an editor's plugin."""
    if key in ("inlayHints", "codeLens") and not isinstance(value, bool):
        return f"must be true or false, not {value!r}"
    if key == "maxDiagnostics" and not (type(value) is int and value > 0):
        return f"must be a whole number above 0, not {value!r}"
    if key.startswith("severity.") and key.partition(".")[2] not in SEVERITIES:
        return "names no diagnostic code"
    if key.startswith("severity.") and value not in LEVELS:
        return f"must be one of {', '.join(LEVELS)}, not {value!r}"
    return None


class Abilities:
    """The client's capabilities, by their paths in the specification."""

    def __init__(self, capabilities: Mapping[str, Any]) -> None:
        self._values = flattened(capabilities)
        # These list the client's preference, so the first must be a kind that we can write.
        for path, kinds in self._values.items():
            if path.endswith(("contentFormat", "documentationFormat")) and isinstance(kinds, list):
                self._values[path] = [kind for kind in kinds if kind in _MARKUP_KINDS]

    def has(self, path: str, member: object = None) -> bool:
        """Whether a capability is true, or a list that holds `member`."""
        value = self._values.get(path)
        return bool(value) if member is None else isinstance(value, list) and member in value

    def get(self, path: str) -> Any:
        return self._values.get(path)
