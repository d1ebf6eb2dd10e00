import pytest

from fsmxml._core.base.option_names import command_or_python, messages_for, option


@pytest.mark.parametrize(
    ("given", "flag", "argument"),
    [
        (("save_isymbols",), "--save-isymbols", "save_isymbols="),
        (("flavour", "hfst"), "--flavour hfst", 'flavour="hfst"'),
        (("flavour", "foma", "hfst"), "--flavour foma or hfst", 'flavour="foma" or "hfst"'),
        (("acceptor", True), "--acceptor", "acceptor=True"),
        (("acceptor", False), "--no-acceptor", "acceptor=False"),
        (("count", 1), "--count 1", "count=1"),
    ],
)
def test_an_option_is_a_flag_in_a_command_and_an_argument_in_python(given, flag, argument):
    with messages_for(command=True):
        assert option(*given) == flag
        assert command_or_python(command="c", python="p") == "c"
    assert option(*given) == argument
    assert command_or_python(command="c", python="p") == "p"
