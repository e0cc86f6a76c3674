"""The languages that a parser can be written in. It imports nothing, so `--help` stays quick."""

from typing import Literal, TypeAlias

Language: TypeAlias = Literal["python", "java", "c"]
SUFFIXES: dict[Language, str] = {"python": ".py", "java": ".java", "c": ".c"}
TITLES: dict[Language, str] = {"python": "Python", "java": "Java", "c": "C"}
DEFAULT_CLASS = "Parser"
