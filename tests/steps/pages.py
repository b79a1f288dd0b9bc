"""Reading a page as its user does."""

import html
import re

from django.urls import reverse
from django.utils.html import strip_tags


def address(proposal, name):
    return reverse("step", args=[proposal.key, name])


def words(page):
    return " ".join(html.unescape(strip_tags(page.text.partition("<main")[2])).split())


def seen_on(page):
    return re.search(r'name="seen" value="([^"]*)"', page.text)[1]


def steps_on(page):
    return re.findall(r'href="/proposals/[^/"]+/steps/([^/"]+)/', page.text)
