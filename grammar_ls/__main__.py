"""`python -m grammar_ls` is the command `grammar-ls`."""

from grammar_ls.cli.main import run

if __name__ == "__main__":
    run()
