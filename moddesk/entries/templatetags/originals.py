from django import template

from foundation.accounts.models import Reader
from moddesk.entries.models import Original
from proposals.register.models import Version

register = template.Library()


@register.inclusion_tag("entries/originals.html")
def originals_of(version: Version, reader: Reader) -> dict[str, object]:
    return {"originals": Original.objects.visible_to(reader).filter(version=version).order_by("name")}
