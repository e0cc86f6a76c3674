"""The titles of the actions that diagnostics name."""

REMOVE_DUPLICATE = "Remove the duplicate alternative"
MAKE_FILE_LL1 = "Fix all in this file: make the grammar LL(1)"
NARROWS = " (%nonassoc narrows the language)"


def hint(title: str) -> str:
    return f'apply "{title}" in the editor, or run `grammar-ls fix`'


def remove_recursion(name: str) -> str:
    return f"Remove left recursion from {name}"


def left_factor(name: str) -> str:
    return f"Left-factor {name}"


def make_rule_ll1(name: str) -> str:
    return f"Make {name} LL(1)"


def declare(name: str) -> str:
    return f"Declare precedence for the operators of {name}"


def cascade(name: str, narrows: bool) -> str:
    return f"Rewrite {name} by precedence" + NARROWS * narrows
