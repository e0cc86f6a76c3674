"""Writes the server's version, settings and diagnostic codes into the extension's manifest.

Run it with the project's Python after changing any of them. A test fails until you have.
"""

import json
from pathlib import Path
from typing import Any

from grammar_ls.ide.codes import DIAGNOSTIC_CODES
from grammar_ls.server.settings import LEVELS, OPTIONS
from grammar_ls.version import VERSION

EXTENSION = Path(__file__).parent.parent


def option(default: bool | int, description: str) -> dict[str, Any]:
    kind = {"type": "boolean"} if isinstance(default, bool) else {"type": "integer", "minimum": 1}
    return {**kind, "default": default, "description": description}


def generated() -> dict[Path, str]:
    """The text that each file should have. The extension's own settings stay as they are."""
    paths = EXTENSION / "package.json", EXTENSION / "package-lock.json"
    manifest, lock = (json.loads(path.read_text(encoding="utf-8")) for path in paths)
    manifest["version"] = lock["version"] = lock["packages"][""]["version"] = VERSION
    general, severities = manifest["contributes"]["configuration"][:2]
    general["properties"].update({f"grammar.{key}": option(*own) for key, own in OPTIONS.items()})
    severities["properties"] = {
        f"grammar.severity.{name}": {
            "type": "string",
            "enum": LEVELS,
            "default": code.severity,
            "markdownDescription": f"How to report {code.about}.",
        }
        for name, code in DIAGNOSTIC_CODES.items()
    }
    texts = (json.dumps(data, indent=2, ensure_ascii=False) + "\n" for data in (manifest, lock))
    return dict(zip(paths, texts, strict=True))


if __name__ == "__main__":
    for path, text in generated().items():
        path.write_text(text, encoding="utf-8", newline="\n")
