"""Settings among those of other tools."""

import pytest

from tests.support.wire import Wire

URI = "file:///g"
CHANGE = "workspace/didChangeConfiguration"


def has_lens(wire):
    return bool(wire.call("textDocument/codeLens", wire.at(URI, 0)))


def methods_so_far(wire):
    """What the server has sent of its own accord."""
    request, methods = wire.ask("grammar/explain", {}), []
    while request not in wire.replies:
        methods.append(wire.receive().get("method"))
    return methods[:-1]


@pytest.mark.parametrize("can_pull", [False, True])
@pytest.mark.parametrize(
    "ours", [{"grammar": {"codeLens": False}}, {"grammar.codeLens": False}, {"codeLens": False}]
)
def test_another_tools_settings_leave_ours_alone(ours, can_pull):
    with Wire(capabilities={"workspace": {"configuration": can_pull}}) as wire:
        wire.open(URI, "S -> a")
        wire.notify(CHANGE, {"settings": ours | {"python": {"codeLens": True}}})
        assert not has_lens(wire)
        for theirs in {"python": {"codeLens": True}}, {"codeLens": {"enable": True}}, ["x"], 3:
            wire.notify(CHANGE, {"settings": theirs})
            assert not has_lens(wire)
        wire.notify(CHANGE, {"settings": {"grammar": {}}})
        assert has_lens(wire)


@pytest.mark.parametrize("is_dynamic", [False, True])
def test_it_registers_for_changes_if_the_client_lets_it(is_dynamic):
    changes = {"dynamicRegistration": is_dynamic}
    with Wire(capabilities={"workspace": {"didChangeConfiguration": changes}}) as wire:
        if is_dynamic:
            (registration,) = wire.receive()["params"]["registrations"]
            assert registration["method"] == CHANGE
        assert methods_so_far(wire) == []


def test_a_bad_value_is_named_once_however_often_it_is_sent():
    with Wire() as wire:
        for _ in range(3):
            wire.notify(CHANGE, {"settings": {"grammar": {"codeLens": "no"}}})
        assert methods_so_far(wire) == ["window/showMessage"]
