from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing
from pathlib import Path

import pytest

from tests.editors.neovim import Neovim


def assert_no_lua_error(nvim: Neovim) -> None:
    """An error in a callback fails no call: Neovim only prints it."""
    assert "stack traceback" not in nvim.messages()


@pytest.fixture(scope="session")
def shared_neovim(tmp_path_factory: pytest.TempPathFactory) -> Iterator[Neovim]:
    with closing(Neovim(tmp_path_factory.mktemp("nvim"))) as nvim:
        yield nvim


@pytest.fixture
def nvim(shared_neovim: Neovim, tmp_path: Path) -> Iterator[Neovim]:
    """Neovim as it comes, with no buffers. Tests share it, as its server takes a while to start."""
    nvim = shared_neovim
    nvim.folder = tmp_path
    nvim.lua("vim.fn.chdir(...)", str(tmp_path))
    nvim.command("messages clear")
    nvim.notices()
    yield nvim
    nvim.type("<Esc>")
    nvim.command("silent tabonly! | silent only!")
    nvim.command("silent %bwipeout!")
    assert_no_lua_error(nvim)


@pytest.fixture
def start(tmp_path: Path) -> Iterator[Callable[..., Neovim]]:
    """Starts a Neovim of the test's own, with the arguments of `Neovim` after its folder."""
    with ExitStack() as stack:

        def start_one(*arguments: str, **options: Path) -> Neovim:
            nvim = stack.enter_context(closing(Neovim(tmp_path, *arguments, **options)))
            stack.callback(assert_no_lua_error, nvim)
            return nvim

        yield start_one
