"""JSON to lsprotocol's classes and back."""

from enum import Enum

from cattrs import Converter
from lsprotocol import converters, types


def create_converter() -> Converter:
    """A later protocol may add to any enumeration, so a value that we do not know stays as it
    came: it equals no member, and goes back unchanged."""
    converter = converters.get_converter()
    for kind in vars(types).values():
        if isinstance(kind, type) and issubclass(kind, Enum):
            converter.register_structure_hook(kind, _member)
            converter.register_unstructure_hook(kind, _value)
    return converter


def _member(value: object, kind: type[Enum]) -> object:
    try:
        return kind(value)
    except ValueError:
        if isinstance(value, int | str):
            return value
        raise


def _value(member: object) -> object:
    return member.value if isinstance(member, Enum) else member
