import pytest

from tests.generator.project import Copy


@pytest.fixture
def copy(tmp_path):
    pytest.importorskip("ruff", reason="the generator needs the extra `generate`")
    return Copy(tmp_path)
