from typing import Any

from django import template
from django.template.context import RequestContext

from foundation.accounts.models import User
from moddesk.notifications.following import Followable, is_following, kind_of

register = template.Library()


@register.inclusion_tag("notifications/follow_button.html", takes_context=True)
def follow_button(context: RequestContext, thing: Followable) -> dict[str, Any]:
    request = context.request
    reader = request.user
    return {
        "thing": thing,
        "kind": kind_of(thing),
        "is_signed_in": isinstance(reader, User),
        "is_following": isinstance(reader, User) and is_following(reader, thing),
        # The address of a post may be no page to come back to.
        "here": request.get_full_path() if request.method == "GET" else "",
    }
