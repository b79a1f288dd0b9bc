import html
import re

from django.utils.html import strip_tags

from foundation.events.models import Event


def words(response):
    """What a page's main part says, on one line."""
    assert response.status_code == 200
    main = re.search(r"<main.*</main>", response.content.decode(), re.DOTALL)[0]
    return " ".join(html.unescape(strip_tags(main)).split())


def last_event(kind):
    return Event.objects.filter(kind=kind).last()
