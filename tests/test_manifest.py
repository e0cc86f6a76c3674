"""The extension's manifest is the one that its script generates from the server."""

import runpy
from pathlib import Path

SCRIPT = Path(__file__).parent.parent / "editors/vscode/scripts/manifest.py"


def test_the_manifest_is_up_to_date():
    for path, text in runpy.run_path(str(SCRIPT))["generated"]().items():
        assert path.read_text(encoding="utf-8") == text, f"run {SCRIPT}"
