"""Finding, configuring and losing the server."""

import json
import shutil
from pathlib import Path

import pytest

from tests.editors.neovim import LEFT_RECURSIVE, PLUGIN, program


@pytest.fixture
def checkout(tmp_path: Path) -> Path:
    """A clone in which nothing is installed yet."""
    root = tmp_path / "my clone"
    shutil.copytree(PLUGIN, root / "editors" / "nvim")
    (root / "pyproject.toml").touch()
    return root


def install(checkout: Path) -> Path:
    (server := checkout / ".venv" / "bin" / "grammar-ls").parent.mkdir(parents=True)
    server.symlink_to(program("grammar-ls"))
    return server


def test_a_command_at_startup_waits_for_the_server(start, tmp_path):
    (tmp_path / "a.grammar").write_text(LEFT_RECURSIVE)
    nvim = start("", "a.grammar", "-c", "Grammar parse id")
    assert nvim.text().startswith("accepted")
    assert nvim.lua("return #vim.lsp.get_clients()") == 1
    health = nvim.health()
    assert "OK grammar-ls " in health
    assert "Running; attached buffers: 1" in health
    assert "ERROR" not in health and "WARNING" not in health


def test_path_comes_before_the_checkout(start, checkout):
    install(checkout)
    nvim = start(plugin=checkout / "editors" / "nvim")
    assert nvim.lua("return vim.lsp.config['grammar-ls'].cmd") == ["grammar-ls"]


def test_a_missing_server_is_found_once_the_advice_is_taken(start, checkout, tmp_path):
    (link := tmp_path / "linked").symlink_to(checkout / "editors" / "nvim")
    (tmp_path / "a.grammar").write_text(LEFT_RECURSIVE)
    nvim = start("", "a.grammar", plugin=link, path=tmp_path)
    advice = f"cd '{checkout}' && python3 -m venv .venv && .venv/bin/pip install ."
    [notice] = nvim.until(nvim.notices)
    assert advice in notice
    nvim.command("Grammar sets")
    assert nvim.notices() == [notice]
    assert advice in nvim.health()
    nvim.command("quit")

    server = install(checkout)
    nvim.command("edit")
    nvim.until(nvim.codes, ["left-recursion"])
    assert nvim.lua("return vim.lsp.get_clients()[1].config.cmd") == [str(server)]


def test_a_copy_outside_a_checkout_points_to_path(start, tmp_path):
    nvim = start(plugin=shutil.copytree(PLUGIN, tmp_path / "copy"), path=tmp_path)
    nvim.command("edit a.grammar")
    assert "not on PATH" in nvim.until(nvim.notices)[0]


def test_a_wrong_cmd_is_named(start):
    nvim = start("vim.lsp.config('grammar-ls', { cmd = { 'no-such-server' } })", "a.grammar")
    assert "cannot run `no-such-server`" in nvim.until(nvim.notices)[0]


def test_a_server_that_cannot_start_is_explained(start):
    cmd = json.dumps([program("python"), "-c", "raise SystemExit('no module named pygls')"])
    nvim = start(f"vim.lsp.config('grammar-ls', {{ cmd = vim.json.decode([==[{cmd}]==]) }})")
    nvim.command("edit a.grammar | Grammar sets")
    assert "grammar-ls: the server did not start; see :checkhealth grammar-ls" in nvim.notices()
    assert "failed: no module named pygls" in nvim.health()


def test_a_command_restarts_a_server_that_died(start):
    nvim = start()
    nvim.edit(LEFT_RECURSIVE)
    nvim.lua("vim.lsp.get_clients()[1].rpc.terminate()")
    nvim.until(nvim.is_attached, False)
    nvim.command("Grammar parse id")
    assert nvim.text().startswith("accepted")


def test_ctrl_c_cancels_a_request(start):
    nvim = start()
    nvim.edit(LEFT_RECURSIVE)
    nvim.lua(
        """
        -- This request is never sent, so its answer never comes.
        local client = vim.lsp.get_clients()[1]
        local request = client.request
        client.request = function(self, method, ...)
          if method ~= "grammar/fix" then return request(self, method, ...) end
          vim.defer_fn(function() vim.api.nvim_input("<C-c>") end, 0)
          return true, 12345
        end
        client.cancel_request = function(_, id) vim.g.cancelled = id end
        vim.api.nvim_input(":Grammar fix<CR>")
        """
    )
    assert nvim.until(nvim.notices) == ["grammar-ls: cancelled"]
    assert (nvim.eval("g:cancelled"), nvim.windows()) == (12345, 1)


def test_settings_and_callbacks_go_through_vim_lsp_config(start):
    nvim = start(
        """
        vim.g.grammar_ls_diagnostics = {}
        vim.lsp.config("grammar-ls", {
          on_attach = function(_, buffer) vim.b[buffer].mine = true end,
          settings = {
            grammar = { inlayHints = true, severity = { ["left-recursion"] = "hint" } },
          },
        })
        """
    )
    nvim.edit(LEFT_RECURSIVE)
    nvim.until(lambda: [diagnostic["severity"] for diagnostic in nvim.diagnostics()], [4])
    nvim.until(nvim.hints, ["{ id }"] * 3)
    nvim.until(lambda: nvim.virtual_text("codelens"))
    assert nvim.virtual_text("diagnostic") == []
    assert nvim.eval("b:mine")


def test_the_lens_and_the_hints_can_be_off(start):
    settings = "{ grammar = { codeLens = false, inlayHints = false } }"
    nvim = start(f"vim.lsp.config('grammar-ls', {{ settings = {settings} }})")
    nvim.edit(LEFT_RECURSIVE)
    nvim.command("Grammar hints")
    nvim.until(nvim.hints, ["{ id }"] * 3)
    assert nvim.virtual_text("codelens") == []


def test_an_old_neovim_is_told_to_upgrade(start):
    nvim = start(
        """
        local has = vim.fn.has
        vim.fn.has = function(feature) return feature == "nvim-0.11" and 0 or has(feature) end
        """,
        "a.grammar",
    )
    [notice] = nvim.until(nvim.notices)
    assert "upgrade to 0.11 or later" in notice
    nvim.command("Grammar sets")
    assert nvim.notices() == [notice]
    assert not nvim.lua("return vim.lsp.is_enabled('grammar-ls')")
    assert "upgrade to 0.11 or later" in nvim.health()
