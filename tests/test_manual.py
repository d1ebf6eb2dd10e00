"""The README and the docs say what the product does."""

import re
import tomllib

import pytest

import fsmxml
from tests.support import ROOT
from tests.support.manual import list_pages, run_page

DOCS = ROOT / "docs"
PAGES = [ROOT / "README.md", *sorted([*DOCS.glob("*.md"), *DOCS.glob("api/*.md")])]
WITH_EXAMPLES = [p for p in PAGES if re.search("```(python|pycon|console)", p.read_text("utf-8"))]


@pytest.mark.parametrize("page", WITH_EXAMPLES, ids=lambda page: page.name)
def test_examples(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert run_page(page, tmp_path)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    prose = re.sub(r"(?s)```.*?```|`[^`\n]*`", "", page.read_text("utf-8"))
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", prose)
    assert [each for each in targets if not (page.parent / each).exists()] == []


def test_the_readme_and_the_site_list_every_page():
    readme = PAGES[0].read_text("utf-8")
    names = sorted(page.relative_to(DOCS).as_posix() for page in PAGES[1:])
    assert [name for name in names if f"(docs/{name})" not in readme] == []
    site = tomllib.loads((DOCS / "zensical.toml").read_text("utf-8"))["project"]
    assert sorted(list_pages(site["nav"])) == names


def test_the_file_that_is_shown_is_the_example():
    shown = re.search(r"(?s)```xml\n(.*?)```", (DOCS / "index.md").read_text("utf-8"))[1]
    assert shown == (DOCS / "examples" / "even.xml").read_text("utf-8")


@pytest.mark.parametrize("module", [fsmxml, fsmxml.build, fsmxml.kinds], ids=lambda x: x.__name__)
def test_the_reference_has_every_public_name(module):
    page = DOCS / "api" / f"{module.__name__.rpartition('.')[2]}.md"
    listed = re.findall(rf"(?m)^::: {module.__name__}\.(\w+)$", page.read_text("utf-8"))
    on_other_pages = {"build", "kinds", "model", *fsmxml.model.__all__} if module is fsmxml else ()
    assert sorted(listed) == sorted(set(module.__all__).difference(on_other_pages))
