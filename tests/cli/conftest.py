from pathlib import Path

import pytest


@pytest.fixture
def file(tmp_path, monkeypatch):
    """Writes a file into the working folder, which is a temporary one."""
    monkeypatch.chdir(tmp_path)

    def write(content, name="g.grammar"):
        path = Path(name)
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return write
