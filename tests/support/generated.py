"""Loads, compiles and runs generated parsers, and judges their trees without the product."""

import os
import re
import shutil
import subprocess
import sys
import types

import pytest

from grammar_ls.ide.document import Document
from grammar_ls.ide.generation import generate_parser
from tests.support import oracle
from tests.support.grammars import NAMES, TERMINALS, simple_text


def _needs(program, package):
    missing = not shutil.which(program)
    return pytest.mark.skipif(missing, reason=f"{program} is not installed (Debian: {package})")


JAVA = pytest.param("java", marks=_needs("javac", "default-jdk-headless"))
C = pytest.param("c", marks=_needs("cc", "gcc"))
LANGUAGES = ["python", JAVA, C]
C_FLAGS = ["-std=c11", "-Wall", "-Wextra", "-pedantic", "-Werror"]
SANITIZERS = ["-fsanitize=address,undefined", "-fno-sanitize-recover=all"]
_QUICK_JVM = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xshare:auto"]

# Each reads inputs that end with a zero byte, and prints the errors, the tree and a zero byte.
_JAVA_DRIVER = r"""
public class Driver {
    public static void main(String[] arguments) throws java.io.IOException {
        String[] inputs = new String(System.in.readAllBytes(), "UTF-8").split("\0", -1);
        StringBuilder out = new StringBuilder();
        for (int i = 0; i < inputs.length - 1; i++) {
            Parser.Result result = Parser.parse(inputs[i]);
            result.errors().forEach(error -> out.append("error: " + error + "\n"));
            if (result.tree() != null) {
                Parser.print(result.tree(), out);
            }
            out.append('\0');
        }
        System.out.write(out.toString().getBytes("UTF-8"));
        System.out.flush();
    }
}
"""
_C_DRIVER = r"""
#define PARSER_NO_MAIN
#include "parser.c"
int main(void)
{
    static char all[1 << 22];
    size_t length = fread(all, 1, sizeof all, stdin);
    for (char *input = all; input < all + length; input += strlen(input) + 1) {
        char *exact = malloc(strlen(input) + !*input);  // So that a read past its end shows.
        Result result = parse_text(memcpy(exact, input, strlen(input)), strlen(input), NULL, NULL);
        for (SyntaxError *e = result.errors; e; e = e->next) {
            printf("error: line %d, column %d: %s\n", e->line, e->column, e->problem);
        }
        print_tree(result.tree, stdout);
        putchar(0);
        free_result(&result);
        free(exact);
    }
}
"""


def random_grammar(rng, suffix=""):
    """Two to four rules over x, y and z, none of them useless. Each name ends with `suffix`."""
    while True:
        names, rules = [name + suffix for name in NAMES[: rng.randint(2, 4)]], {}
        for name in names:
            lengths = rng.choices([0, 1, 1, 2, 2, 3], k=rng.randint(1, 3))
            bodies = (tuple(rng.choices([*names, *TERMINALS], k=length)) for length in lengths)
            rules[name] = tuple(dict.fromkeys(bodies))
        if oracle.is_reduced(rules):
            return simple_text(rules).removeprefix("%notation bnf\n")


def load(text):
    """The Python parser of a grammar, as a module."""
    module = sys.modules["generated"] = types.ModuleType("generated")
    exec(compile(generate_parser(Document.of(text)).text, "generated", "exec"), module.__dict__)
    return sys.modules.pop("generated")


def attempt(module, text):
    """The tree, partial or not, and the errors."""
    try:
        return module.parse(text), []
    except module.ParseError as error:
        return error.tree, error.errors


def printed(module, text):
    """What a driver prints for this input."""
    tree, errors = attempt(module, text)
    lines = [*(f"error: {error}" for error in errors), *(module.lines(tree) if tree else ())]
    return "".join(f"{line}\n" for line in lines)


def shape(node):
    """A tree of the generated parser or of `parse`, as nested pairs with texts for leaves."""
    if hasattr(node, "rule"):
        return node.rule, [shape(child) for child in node.children]
    if getattr(node, "children", None) is None:
        return node.text
    return node.symbol, [shape(child) for child in node.children]


def leaves(node):
    return [leaf for c in node.children for leaf in leaves(c)] if hasattr(node, "rule") else [node]


def is_derivation(rules, node):
    """Whether the children of every node are an alternative of its rule."""

    def pattern(alternatives):
        return "|".join("".join(map(item, sequence)) for sequence in alternatives)

    def item(value):
        if isinstance(value, str):
            return re.escape(f"{value} ")
        operator = f"{{{value[1]}}}" if value[1].isdigit() else value[1]
        return f"(?:{pattern(value[0])}){operator}"

    inner = [child for child in node.children if hasattr(child, "rule")]
    symbols = "".join(f"{c.rule} " if hasattr(c, "rule") else f"'{c.kind}' " for c in node.children)
    is_alternative = re.fullmatch(pattern(rules[node.rule]), symbols) is not None
    return is_alternative and all(is_derivation(rules, child) for child in inner)


def build(folder, text, language, driver=None):
    """The command that runs the parser's own `main`, or else the `driver`."""
    name = {"python": "parser.py", "java": "Parser.java", "c": "parser.c"}[language]
    (folder / name).write_text(generate_parser(Document.of(text), language).text, encoding="utf-8")
    if language == "python":
        return [sys.executable, "-I", "-S", folder / name]
    if driver:
        name = "Driver.java" if language == "java" else "driver.c"
        (folder / name).write_text(driver, encoding="utf-8")
    if language == "java":
        compiler = ["javac", *(f"-J{flag}" for flag in _QUICK_JVM), "-Xlint:all", "-Werror", name]
        command = ["java", *_QUICK_JVM, "-cp", folder, name.removesuffix(".java")]
    else:
        compiler, command = ["cc", *C_FLAGS, *SANITIZERS, name], [folder / "a.out"]
    plain = os.environ | {"LC_ALL": "C"}
    done = subprocess.run(compiler, cwd=folder, capture_output=True, text=True, env=plain)
    assert done.returncode == 0, done.stderr
    return command


def run(command, text):
    return subprocess.run(command, input=text, capture_output=True, encoding="utf-8", timeout=300)


def printed_by(folder, text, language, inputs):
    """What the parser makes of each input, from one process."""
    if language == "python":
        module = load(text)
        return [printed(module, one) for one in inputs]
    command = build(folder, text, language, _JAVA_DRIVER if language == "java" else _C_DRIVER)
    data = "".join(f"{one}\0" for one in inputs).encode()
    done = subprocess.run(command, input=data, capture_output=True, timeout=300)
    assert (done.returncode, done.stderr) == (0, b"")
    return done.stdout.decode().split("\0")[:-1]
