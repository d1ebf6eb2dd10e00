import pytest

from tests.support.files import arc, automaton, word


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    """The working directory, with a clean file, an invalid one and one that draws a warning."""
    monkeypatch.chdir(tmp_path)
    ends = '<initial state="p"/><final state="q"/>'
    (tmp_path / "good.xml").write_text(automaton(arc(word("a")) + ends))
    (tmp_path / "bad.xml").write_text(automaton(arc(word("c"))))
    (tmp_path / "odd.xml").write_text(automaton(arc().replace("source", "src")))
    return tmp_path
