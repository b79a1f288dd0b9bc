"""Every link within the manual, and from the site to it, leads somewhere."""

import re
from itertools import pairwise

from moddesk.manual.pages import served
from moddesk.manual.parsing import links_in
from moddesk.manual.topics import TOPICS
from tests.manual.documents import DOCUMENTS
from tests.support import CHECKOUT
from tests.support.crawling import routes

# These routes show no page of their own, or are the help itself.
FILES = """
    attachment calendar code-download code-picture document-file draft-form feed meeting-pack original-file
    past-original register-csv register-xlsx report-copy response-attachment revision-coverage revision-mapping
    spreadsheet-template study-download submission-form upload-download version-form
    run-assessment run-bundle run-download run-workbook
    evidence-assessment evidence-bundle evidence-download evidence-study-download evidence-workbook
    preview-assessment preview-bundle preview-download preview-study-download preview-workbook
"""
BUTTONS = """
    account-email agenda-build agenda-issue dataset-cancel dataset-discard dataset-publish dataset-rename
    dataset-withdraw factor-clear follow invitation-resend invitation-revoke item-drop job-retry minutes-publish
    organisation-rename participant-id-add participant-id-remove person-close person-reopen remembered-forget
    request-withdraw role-end role-grant run-cancel scenario-copy scenario-delete seat-remove seats-usual share-end
    sign-out study-cancel study-point token-revoke
"""
FOR_SCRIPTS = "run-explain-prepare evidence-explain-prepare preview-explain-prepare workbench-check workbench-complete"
HELP = "help help-page help-search"


def exists(place):
    path, _, anchor = place.partition("#")
    anchors = {token.attrGet("id") for token in DOCUMENTS.get(path, ())}
    return (CHECKOUT / path).exists() and (not anchor or anchor in anchors)


def sources(*patterns):
    return "\n".join(file.read_text(encoding="utf-8") for pattern in patterns for file in CHECKOUT.glob(pattern))


def test_every_link_and_anchor_in_the_manual_and_the_readme_resolves():
    links = [(path, place) for path, tokens in DOCUMENTS.items() for _, place in links_in(tokens, path=path)]

    assert ("docs/guides/proposer.md", "docs/guides/drafting.md#saving") in links
    assert [(path, place) for path, place in links if not exists(place)] == []


def test_the_contents_list_every_page():
    listed = {place for _, place in links_in(DOCUMENTS["docs/README.md"], path="docs/README.md")}

    assert set(DOCUMENTS) - listed == {"README.md", "docs/README.md"}


def test_every_route_has_its_help_or_is_listed_as_needing_none():
    named = [name for route, name, _ in routes() if not route.startswith("api/")]

    assert sorted([*TOPICS, *f"{FILES} {BUTTONS} {FOR_SCRIPTS} {HELP}".split()]) == sorted(named)


def test_the_site_links_only_to_sections_that_it_serves():
    in_templates = re.findall(r'<c-help to="([^"]*)"', sources("templates/**/*.html"))
    places = {*TOPICS.values(), *in_templates}

    assert in_templates
    assert {each for each in places if each.partition("#")[0] not in served() or not exists(f"docs/{each}")} == set()


def test_what_a_guide_puts_in_bold_is_in_the_sites_own_words():
    words = sources("templates/**/*.html", *(f"{top}/**/*.py" for top in ("moddesk", "proposals", "simulations")))
    bold = {
        token.content
        for path, blocks in DOCUMENTS.items()
        if path.startswith("docs/guides/")
        for block in blocks
        for before, token in pairwise(block.children or ())
        if before.type == "strong_open"
    }

    assert "Save and submit" in bold
    assert {each for each in bold if each not in words} == set()
