"""Users' text stays text. Each test also shows that the text reached its medium whole."""

import io
import re
from email import message_from_bytes, policy
from email.message import EmailMessage
from html import unescape

import icalendar
import lxml.etree
import lxml.html
import openpyxl
import polars as pl
import pytest

from foundation.pages import as_download
from moddesk.documents import pictures
from proposals.codes.markup import render
from settlement.export import to_csv
from tests.security.awkward import RICH_TEXT, TAIL, UNIT, line

ON_PAGES = """
Action Amended Annulled Asking Authority Capacity Cell Chair Cited Closing Column Comment Company1 Dataset Departures
Documents Drafting Earlier Evidence Example Explanation Generator Guest Heading Impacts Implication Invited
Justification Known Label Land1 Loaded Meeting1 Member1 Minutes Misheard Objective Observer Originator Outcome Paragraph
Past Place Preview Proposer Question Reading Reasons Recast Refusal Respondent Scenario Sections Statement Takedown
Title Token Trading Typed Undone Unit1 Unsaved Withdrawal Word
"""


def whole_in(text):
    """The fields whose awkward text is there with nothing lost, added or escaped."""
    tails = "|".join(re.escape(each) for each in (TAIL, TAIL.replace('"', "")))
    return set(re.findall(rf"[=+\-@](\w+)(?:{tails})", text))


def markup_in(html):
    """What awkward text has made of itself."""
    planted = html.xpath("//planted | //*[@planted] | //img[contains(@src, 'planted')]")
    scripts = html.xpath("//script[not(@src or @type = 'application/json')] | //@*[starts-with(name(), 'on')]")
    addresses = html.xpath("//a/@href | //script/@src | //@action")
    return [*planted, *scripts, *(each for each in addresses if re.match(r"(?!https?:|mailto:)[^/?#]*:", each))]


def strings_in(value, key=""):
    if isinstance(value, dict | list):
        for name, each in value.items() if isinstance(value, dict) else ((key, each) for each in value):
            yield from strings_in(each, name)
    elif isinstance(value, str):
        yield key, value


def office_files(tour, main):
    found = [each for each in tour.files if main in each.members]
    for each in found:
        for name, content in each.members.items():
            if name.endswith((".xml", ".rels")):
                assert not lxml.etree.fromstring(content).xpath("//*[local-name() = 'planted'] | //@planted"), each
    return found


def test_in_pages(tour):
    assert {str(each): found for each in tour.pages if (found := markup_in(each.html))} == {}
    texts = ["".join(each.html.xpath("//text()[not(parent::script)] | //@*")) for each in tour.pages]
    escaped_twice = [page for page, text in zip(tour.pages, texts, strict=True) if "&lt;planted" in text]
    assert escaped_twice == []
    assert set(ON_PAGES.split()) - whole_in("".join(texts)) == set()


def test_in_markdown(tour):
    texts = {each.text_content() for page in tour.pages for each in page.html.xpath("//p[a = 'd']")}
    assert any("</textarea>[a](javascript:planted) [b](planted:x) <planted:x> [c]" in each for each in texts)


@pytest.mark.parametrize("address", ["https://tests.example/a:b", "MAILTO:a@tests.example", "/codes/?at=17:00", "#a"])
def test_markdown_links_to_the_web_to_email_and_within_the_site(address):
    assert lxml.html.fromstring(render(f"[a]({address})")).xpath("//a/@href") == [address]


def test_in_typeset_formulas(tour):
    formulas = "".join(each.text_content() for page in tour.pages for each in page.html.find_class("formula"))
    assert {"Gloss", "Literal", "Meaning"} <= whole_in(formulas)
    assert "Equation<planted>" in formulas


def test_in_plotly_labels(tour):
    labels = {each for page in tour.pages for chart in page.charts for each in strings_in(chart) if each[0] != "links"}
    awkward = {(key, text) for key, text in labels if "planted" in text}
    assert [each for each in awkward if re.search(r"<(?!br>|/?extra>)|%\{x\}", each[1])] == []
    assert {key for key, _ in awkward} >= {"text", "hovertext", "hovertemplate"}
    shown = unescape("".join(text for _, text in awkward))
    assert {"Company2", "Unit1"} <= whole_in(shown)
    assert UNIT in shown


def test_in_the_pictures_of_documents(monkeypatch):
    """matplotlib would take what lies between two dollar signs for mathematics, and fail on this."""
    drawn = []
    monkeypatch.setattr(
        "matplotlib.backends.backend_agg.RendererAgg.draw_text",
        lambda *given, **how: drawn.append((given[4], how["ismath"])),
    )
    name = "$^$"
    pictures.bars_across([name], [1], name)
    pictures.bars_along([name], [1], name, heading=name, above=pictures.Line(name, [1]))
    pictures.heat_map([name], [name], [[1]], name, headings=[name, name])
    pictures.curve([1, 2], [1, 2], name, across=name)
    pictures.histogram([1, 2], name)
    assert sum(name in text for text, _ in drawn) >= 12
    assert not any(is_math for _, is_math in drawn)


def test_in_emails(tour):
    emails = [message_from_bytes(each, policy=policy.default) for each in tour.emails]
    for each in emails:
        assert (each["Planted"], each.get_content_type(), len(each["To"].addresses)) == (None, "text/plain", 1)
        assert "\x1b" not in each.get_content()
    assert "Title" in whole_in("".join(each["Subject"] for each in emails))
    assert {"Guest", "Chair", "Title"} <= whole_in("".join(each.get_content() for each in emails))


def test_in_the_atom_feed(tour):
    feed = lxml.etree.fromstring([each for each in tour.files if each.route == "feed"][-1].content)
    assert not feed.xpath("//*[local-name() = 'planted']")
    assert {"Title", "Meeting1"} <= whole_in("".join(each.text for each in feed.iter("{*}title")))
    summaries = lxml.html.fromstring(f"<div>{''.join(each.text for each in feed.iter('{*}summary'))}</div>")
    assert {each.tag for each in summaries.iter()} == {"div", "p", "br"}
    assert {"Secretary", "Reasons"} <= whole_in(summaries.text_content())


def test_in_the_calendar(tour):
    calendar = icalendar.Calendar.from_ical([each for each in tour.files if each.route == "calendar"][-1].content)
    assert {name for each in calendar.events for name in each} == {
        *("UID", "SEQUENCE", "DTSTAMP", "DTSTART", "DTEND", "SUMMARY", "STATUS", "TRANSP", "URL", "LOCATION")
    }
    text = "".join(f"{each['summary']}{each.get('location')}" for each in calendar.events)
    assert {"Meeting1", "Trading", "Place", "Title"} <= whole_in(text)


def name_in(headers):
    message = EmailMessage()
    message["Content-Disposition"] = headers["Content-Disposition"]
    assert set(message["Content-Disposition"].params) == {"filename"}
    return message.get_filename()


def test_in_the_names_of_files(tour):
    names = {name_in(each.headers) for each in tour.files if "Content-Disposition" in each.headers}
    assert [each for each in names if not each.isprintable() or re.search(r"^\.|[/\\]", each)] == []
    assert any(re.fullmatch(r'_=\w+<planted>";planted=\.csv', each) for each in names)
    members = {name for each in tour.files if each.route.endswith("bundle") for name in each.members}
    assert [each for each in members if not re.fullmatch(r"(rules/|data/)?\w[\w-]*\.\w+", each)] == []
    assert {each.partition("/")[0] for each in members if "planted" in each} == {"rules", "data"}


@pytest.mark.parametrize(("name", "given"), [("a.csv\n", "a.csv"), ("a\r\nB: c", "aB: c"), ("..", "file"), ("é", "é")])
def test_a_files_name_cannot_end_its_header(name, given):
    assert name_in(as_download(io.BytesIO(), name).headers) == given


def test_in_csv(tour):
    tables = [each for each in tour.files if each.media_type == "text/csv"]
    cells = {cell for each in tables for row in each.rows for cell in row}
    assert [each for each in cells if re.match(r"[=+@\t\r]|-(?![\d.]+$)", each)] == []
    assert [each for each in tables if len(set(map(len, each.rows))) != 1] == []
    units = {f"'{line(f'Unit{number}', sign)}" for number, sign in enumerate("=+-@", 1)}
    assert units | {f"'{line(each)}" for each in ("Title", "Generator", "Fuel1")} <= cells


@pytest.mark.parametrize("start", "=+-@\t\r")
def test_in_a_csv_heading_and_in_each_type_of_text(start):
    text = f"{start}1"
    kinds = {text: pl.String, "b": pl.Categorical, "c": pl.Enum([text])}
    written = to_csv(pl.DataFrame([[text] * 3 + [-1]], kinds | {"d": pl.Int64}, orient="row"))
    assert written.replace('"', "") == f"'{text},b,c,d\n'{text},'{text},'{text},-1\n"


def test_in_excel(tour):
    texts = {}
    for each in office_files(tour, "xl/workbook.xml"):
        book = openpyxl.load_workbook(io.BytesIO(each.content), read_only=True)
        cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row if cell.value is not None]
        assert [cell.value for cell in cells if cell.data_type == "f"] == [], each
        assert not any(b"<hyperlink" in content for content in each.members.values()), each
        texts[each.route] = texts.get(each.route, "") + "\n".join(str(cell.value) for cell in cells)
    assert {"Title", "Trading", "Generator", "Known"} <= whole_in(texts["register-xlsx"])
    assert {"Unit1", "Company2", "Fuel1", "Dataset", "Caveat", "Claim"} <= whole_in(texts["run-workbook"])
    assert "Meaning" in whole_in(texts["needs"])
    assert "\n=Named<planted>\n" in texts["needs"]
    assert RICH_TEXT in texts["register-xlsx"]
    assert RICH_TEXT in texts["needs"]


def test_in_word(tour):
    texts = {}
    for each in office_files(tour, "word/document.xml"):
        document = lxml.etree.fromstring(each.members["word/document.xml"])
        assert not document.xpath("//*[local-name() = 'instrText' or local-name() = 'fldSimple']"), each
        links = lxml.etree.fromstring(each.members["word/_rels/document.xml.rels"])
        assert links.xpath("//*[@TargetMode = 'External'][contains(@Target, 'planted')]") == [], each
        texts[each.route] = texts.get(each.route, "") + "".join(document.itertext())
    assert {"Title", "Generator", "Explanation", "Drafting", "Literal", "Example"} <= whole_in(texts["version-form"])
    assert {"Meeting1", "Place", "Title"} <= whole_in(texts["meeting-pack"])
    assert {"Background", "Statement", "Member1"} <= whole_in(texts["report-copy"])
    assert {"Company2", "Dataset", "Caveat", "Claim"} <= whole_in(texts["run-assessment"])
