from django import template
from django.utils.safestring import SafeString

from proposals.codes.redlines import redline

register = template.Library()


@register.filter
def redlined_against(new: str, old: str) -> SafeString:
    return redline(old, new)
