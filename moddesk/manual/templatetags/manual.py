from django import template
from django.http import HttpRequest

from moddesk.manual.addresses import url_of
from moddesk.manual.topics import TOPICS

register = template.Library()
register.filter("help_url", url_of)


@register.filter
def topic(request: HttpRequest | str) -> str:
    """The place in the manual that helps with this page, if any. The page of a fault has no request."""
    match = getattr(request, "resolver_match", None)
    return TOPICS.get(match.view_name, "") if match else ""
