"""A report in a notebook."""

from lxml import html

from tests.support.files import arc, automaton, report


def test_a_valid_file_shows_its_verdict():
    assert html.fromstring(report(automaton())._repr_html_()).text_content() == "valid"


def test_a_files_text_stays_text():
    page = html.fromstring(report(automaton(arc(target="&lt;script>")))._repr_html_())
    assert not page.xpath("//script")
    assert [cell.text for cell in page.xpath("//td")[:2]] == ["line 12", "error[unknown-state]"]
    assert page.xpath("//mark")[0].text == 'target="&lt;script>"'


def test_a_long_report_is_cut_short_with_its_errors_first():
    arrows = arc().replace("source", "src") + "".join(arc(target=n) for n in range(60))
    page = html.fromstring(report(automaton(arrows))._repr_html_())
    assert len(page.xpath("//tr")) == 50 and "warning" not in page.text_content()
    assert page.text_content().endswith("and 11 more diagnostics")
