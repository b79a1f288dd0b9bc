from django import template

from foundation.logs import current_ids

register = template.Library()


@register.simple_tag
def request_id() -> str:
    return current_ids().get("request", "")
