"""The manual as the site serves it. None of this needs the database."""

import lxml.html
import pytest

from moddesk.manual import pages
from moddesk.manual.addresses import url_of
from moddesk.manual.parsing import parse


def shown(client, address, **query):
    reply = client.get(address, query)
    assert reply.status_code == 200
    return lxml.html.fromstring(reply.text)


def test_every_link_in_the_help_leads_to_a_heading_of_a_page_that_is_served(client):
    served = {url_of(path): shown(client, url_of(path)) for path in pages.served()}
    places = {*served, *(f"{url}#{anchor}" for url, page in served.items() for anchor in page.xpath("//main//@id"))}
    links = {link for page in served.values() for link in page.xpath("//main//@href | //main//@src")}

    assert {"/help/guides/drafting/#saving", "/help/language/#scenarios"} <= links
    assert {link for link in links - places if not link.startswith("https://")} == set()


def test_the_contents_leave_out_what_needs_the_source(client):
    headings = shown(client, "/help/").xpath("//article/h2/text()")

    assert headings == ["Start with your role", "Tasks", "Reference", "Programs and servers"]


@pytest.mark.parametrize("path", ["architecture", "guides", "guides/proposer.md", "../README", "openapi.yaml"])
def test_nothing_is_served_that_the_contents_do_not_list(client, path):
    assert client.get(f"/help/{path}/").status_code == 404


def test_html_stays_text_and_a_link_to_the_source_is_only_its_words(monkeypatch, tmp_path):
    pages.served()
    (tmp_path / "new.md").write_text("# New\n\n<b>Bold</b> [Layers](architecture.md) [Votes](procedure.md#votes)")
    monkeypatch.setattr(pages, "_FOLDER", tmp_path)

    assert pages.page_at("new.md").html.splitlines()[1] == (
        '<p>&lt;b&gt;Bold&lt;/b&gt; <a>Layers</a> <a href="/help/procedure/#votes">Votes</a></p>'
    )


def test_headings_have_the_anchors_that_github_gives_them():
    tokens = parse("# SEMO's `PIMB`, by half-hour\n## Limits\n## Limits")

    assert [each.attrs["id"] for each in tokens if each.attrs] == ["semos-pimb-by-half-hour", "limits", "limits-1"]


def test_a_page_links_to_the_manual_and_to_its_own_section(client):
    page = shown(client, "/forgotten-password/")

    assert page.xpath("//nav/a[.='Help']/@href") == ["/help/"]
    assert page.xpath("//a[starts-with(., 'Help with this page')]/@href") == ["/help/guides/signing-in/"]


@pytest.mark.parametrize(
    ("query", "first"),
    [
        ("How do I vote?", "/help/guides/committee/#voting"),
        ("WORKED example", "/help/guides/drafting/#worked-examples"),
        ("lost phone", "/help/guides/signing-in/#a-second-factor"),
    ],
)
def test_a_search_gives_the_likeliest_section_first(client, query, first):
    assert shown(client, "/help/search/", q=query).xpath("//article//li//@href")[0] == first


@pytest.mark.parametrize("query", ["", "(*", "vote xylophone", '"><xyz>\\'])
def test_a_search_that_finds_nothing_says_what_to_do(client, query):
    page = shown(client, "/help/search/", q=query)

    assert page.get_element_by_id("q").value == query
    assert "see the contents" in page.find_class("empty")[0].text_content()
