"""Reading a page as its user does."""

import html
import re

from django.urls import reverse
from django.utils.html import strip_tags
from lxml.html import fromstring


def address(proposal, name):
    return reverse("step", args=[proposal.key, name])


def words(page):
    return " ".join(html.unescape(strip_tags(page.text.partition("<main")[2])).split())


def seen_on(page):
    return re.search(r'name="seen" value="([^"]*)"', page.text)[1]


def filled_in(page):
    """What a browser would send of the page's last form."""
    values = fromstring(page.text).forms[-1].form_values()
    return {name: text.removeprefix("\n").replace("\n", "\r\n") for name, text in values}


def steps_on(page):
    return re.findall(r'href="/proposals/[^/"]+/steps/([^/"]+)/', page.text)
