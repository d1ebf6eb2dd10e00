import pytest

from fsmxml._core.base.option_names import messages_for


@pytest.fixture(autouse=True)
def _advice_names_flags():
    with messages_for(command=True):
        yield
