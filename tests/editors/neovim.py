"""A real headless Neovim with the plugin on its runtime path, driven through `driver.lua`."""

import json
import os
import queue
import shutil
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent
PLUGIN = HERE.parent.parent / "editors" / "nvim"
BIN = Path(sys.executable).parent
PATIENCE = 90

LEFT_RECURSIVE = "E -> E + T | T\nT -> id\n"
REPAIRED = "E -> T E'\nE' -> + T E' | ε\nT -> id\n"
DANGLING_ELSE = "Stmt -> if c then Stmt Else | other\nElse -> else Stmt | ε\n"


def program(name: str) -> str:
    """A program of the virtual environment, which need not be activated."""
    found = shutil.which(name, path=BIN)
    assert found, f"{name} is not in {BIN}; install the project with its `test` extra"
    return found


class Neovim:
    def __init__(
        self, folder: Path, init: str = "", *arguments: str, plugin: Path = PLUGIN, path: Path = BIN
    ) -> None:
        """`init` is the user's `init.lua`, and `path` is the whole of PATH."""
        self.folder = folder
        homes = {f"XDG_{n}_HOME": str(folder / n) for n in ("CONFIG", "DATA", "STATE", "CACHE")}
        nowhere = dict.fromkeys(("XDG_CONFIG_DIRS", "XDG_DATA_DIRS"), str(folder / "none"))
        inherited = {k: v for k, v in os.environ.items() if not k.startswith(("VIM", "NVIM"))}
        (folder / "init.lua").write_text(
            f"vim.opt.runtimepath:prepend([[{plugin}]])\n"
            "vim.g.loaded_python3_provider = 0\n"
            f"dofile([[{HERE / 'driver.lua'}]])\n{init}",
            encoding="utf-8",
        )
        with (folder / "stderr").open("wb") as stderr:
            self._process = subprocess.Popen(
                [program("nvim"), "--headless", "-i", "NONE", "-u", "init.lua", *arguments],
                cwd=folder,
                env=inherited | homes | nowhere | {"PATH": str(path)},
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=stderr,
            )
        self._replies: queue.SimpleQueue[bytes] = queue.SimpleQueue()
        self._reader = threading.Thread(target=self._read, daemon=True)
        self._reader.start()
        self.until(lambda: self.eval("v:vim_did_enter"))

    def _read(self) -> None:
        for line in self._process.stdout:
            self._replies.put(line)
        self._replies.put(b'{"error": "Neovim has exited"}')

    def close(self) -> None:
        self._process.stdin.close()
        try:
            self._process.wait(PATIENCE)
        finally:
            self._process.kill()
            self._reader.join()
            self._process.stdout.close()

    def lua(self, code: str, *arguments: object) -> Any:
        """What the chunk returns. It gets the arguments as `...`."""
        request = json.dumps({"code": code, "arguments": arguments})
        self._process.stdin.write(request.encode() + b"\n")
        self._process.stdin.flush()
        reply = json.loads(self._replies.get(timeout=PATIENCE))
        assert "error" not in reply, reply["error"]
        return reply.get("value")

    def eval(self, expression: str) -> Any:
        return self.lua("return vim.fn.eval(...)", expression)

    def command(self, line: str) -> None:
        self.lua("vim.api.nvim_command(...)", line)

    def type(self, keys: str) -> None:
        """Types the keys, and returns when Neovim has acted on all of them."""
        self.command("let g:typed = 0")
        self.lua("vim.api.nvim_input(...)", keys + "<Cmd>let g:typed = 1<CR>")
        self.until(lambda: self.eval("g:typed"))

    def type_each_key(self, text: str) -> None:
        for character in text:
            self.type({"<": "<lt>", "\n": "<CR>"}.get(character, character))

    def take_action(self, title: str = "") -> list[str]:
        """Presses `gra`, and takes the first entry that begins with `title`. Returns the menu."""
        before = self.text()
        self.lua(
            """
            local title, select = ..., vim.ui.select
            vim.ui.select = function(items, _, choose)
              vim.ui.select = select
              _G.menu = vim.tbl_map(function(item) return item.action.title end, items)
              choose(vim.iter(items):find(function(item)
                return vim.startswith(item.action.title, title)
              end))
            end
            """,
            title,
        )
        self.type("gra")
        self.until(lambda: self.text() != before)
        return self.lua("return menu")

    def until(self, probe: Callable[[], Any], expected: object = ...) -> Any:
        """Waits until the probe's value is `expected`, or without that until it is true."""
        deadline = time.monotonic() + PATIENCE
        while not ((value := probe()) if expected is ... else (value := probe()) == expected):
            assert time.monotonic() < deadline, (
                f"still {value!r}, not {expected!r}; messages: {self.messages()!r}"
            )
            time.sleep(0.01)
        return value

    def edit(self, text: str, name: str = "test.grammar") -> Path:
        """Opens a file with this text, and waits for the server."""
        (path := self.folder / name).write_bytes(text.encode())
        self.lua("vim.cmd.edit(vim.fn.fnameescape(...))", str(path))
        self.until(self.is_attached)
        return path

    def is_attached(self) -> bool:
        return self.lua("return #vim.lsp.get_clients({ bufnr = 0, name = 'grammar-ls' }) == 1")

    def text(self, buffer: int = 0) -> str:
        lines = self.lua("return vim.api.nvim_buf_get_lines(..., 0, -1, true)", buffer)
        return "".join(f"{line}\n" for line in lines)

    def diagnostics(self) -> list[dict[str, Any]]:
        return self.lua("return vim.diagnostic.get(0)")

    def codes(self) -> list[str]:
        return [diagnostic["code"] for diagnostic in self.diagnostics()]

    def virtual_text(self, namespace: str) -> list[str]:
        """What is drawn beside the text by the namespaces that have this in their names."""
        return self.lua(
            """
            local texts = {}
            for name, id in pairs(vim.api.nvim_get_namespaces()) do
              local marks = vim.api.nvim_buf_get_extmarks(0, id, 0, -1, { details = true })
              for _, mark in ipairs(name:find(..., 1, true) and marks or {}) do
                local drawn = mark[4].virt_text or (mark[4].virt_lines or {})[1] or {}
                local chunks = vim.tbl_map(function(c) return c[1] end, drawn)
                texts[#texts + 1] = #chunks > 0 and vim.trim(table.concat(chunks)) or nil
              end
            end
            return texts
            """,
            namespace,
        )

    def screen(self) -> list[str]:
        """The rows that the user sees."""
        self.command("redraw")
        cells = "range(1, &columns)->map({_, column -> screenstring(row, column)})"
        return self.eval(f"range(1, &lines)->map({{_, row -> {cells}->join('')->trim(' ', 2)}})")

    def click(self, words: str) -> None:
        """Clicks where the screen first has these words."""
        self.command("set mousetime=0")  # Or the last test's click would make it a double one.
        row, line = next(found for found in enumerate(self.screen()) if words in found[1])
        for action in ("press", "release"):
            self.lua("vim.api.nvim_input_mouse(...)", "left", action, "", 0, row, line.index(words))
        self.type("")

    def hints(self) -> list[str]:
        found = self.lua("return vim.lsp.inlay_hint.get({ bufnr = 0 })")
        return [hint["inlay_hint"]["label"] for hint in found]

    def notices(self) -> list[str]:
        """The notifications since the last call."""
        return self.lua("local all = notices; notices = {}; return all")

    def messages(self) -> str:
        return self.eval("execute('messages')")

    def windows(self) -> int:
        return self.eval("winnr('$')")

    def completions(self, line: str) -> list[str]:
        return self.lua("return vim.fn.getcompletion(..., 'cmdline')", line)

    def health(self) -> str:
        self.command("checkhealth grammar-ls")
        return self.text()
