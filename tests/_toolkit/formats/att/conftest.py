import pytest

from fsmxml._core.base.option_names import advising


@pytest.fixture(autouse=True)
def _advice_names_flags():
    with advising(command=True):
        yield
