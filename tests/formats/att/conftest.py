import pytest

from fsmxml._base.advice import advising


@pytest.fixture(autouse=True)
def _advice_names_flags():
    with advising(command=True):
        yield
