"""Each kind of thing is shown in one way: by its component in templates/cotton, or its filter."""

import re

import pytest

from tests.support import CHECKOUT

FOLDER = CHECKOUT / "templates"
TEMPLATES = {str(each.relative_to(FOLDER)): each.read_text() for each in FOLDER.rglob("*.html")}


@pytest.mark.parametrize(
    ("markup", "homes"),
    [
        (r"\|(date|time):|<time", {"cotton/date.html", "cotton/clock.html"}),
        (r"\|floatformat|[€£] ?\{\{", set()),
        # A table of a result has hundreds of rows, for which a component each would be slow.
        (r'class="status', {"cotton/status.html", "cotton/example.html", "cotton/run/table.html"}),
        (r">Example<", {"cotton/example.html"}),
        (r'class="empty', {"cotton/empty.html"}),
        (r'class="error', {"cotton/error.html", "evidence/withdrawals.html"}),
        (r'class="eyebrow', {"cotton/trail.html", "site/home.html"}),
        (r"has_other_pages", {"cotton/pager.html"}),
        (r">Cancel</a>", set()),
        # The heading is that of inputs which have defaults, and not of a field.
        (r">Optional|\(optional|\(if any| \*</|marked \*", {"cotton/optional.html", "runs/gathering.html"}),
        (r'type="(date|time|month|week)', set()),
    ],
)
def test_no_page_writes_out_what_a_component_shows(markup, homes):
    assert {name for name, text in TEMPLATES.items() if re.search(markup, text)} == homes


def test_every_component_is_used():
    used = {name for text in TEMPLATES.values() for name in re.findall(r"<c-([\w.-]+)", text)}
    made = {name[len("cotton/") : -len(".html")] for name in TEMPLATES if name.startswith("cotton/")}
    assert {name.replace("/", ".").replace("_", "-") for name in made} - used == set()


def test_no_component_puts_a_space_before_the_stop_that_follows_it():
    tag = r"(?:</c-([\w.-]+)>|<c-([\w.-]+)[^<>]*/>)[.,;:)]"
    shown = (re.sub(r"(?s){% comment %}.*?{% endcomment %}", "", text) for text in TEMPLATES.values())
    followed = {closed or empty for text in shown for closed, empty in re.findall(tag, text)}
    files = {f"cotton/{name.replace('.', '/').replace('-', '_')}.html" for name in followed}
    assert "cotton/help.html" in files
    assert {name for name in files if TEMPLATES[name].endswith("\n")} == set()
