"""All that one round has for one person, as a single letter."""

from collections.abc import Iterable, Sequence

from django.utils.text import Truncator

from foundation.accounts.models import User
from moddesk.notifications.addresses import absolute
from moddesk.notifications.news import Item
from moddesk.notifications.outbox import post_news
from moddesk.notifications.text import one_line
from settlement.wording import counted


def post_digests(items: Iterable[Item]) -> None:
    by_user: dict[User, list[Item]] = {}
    for item in items:
        if item.user.is_active and item.user.wants_email:
            by_user.setdefault(item.user, []).append(item)
    for user, own in by_user.items():
        post_news(user, _subject(own), _body(own))


def _subject(items: Sequence[Item]) -> str:
    last = items[-1]
    others = f" (and {counted(len(items) - 1, 'other item')})" if len(items) > 1 else ""
    return f"{Truncator(last.about).chars(60)}: {last.headline}{others}"


def _body(items: Sequence[Item]) -> str:
    by_page: dict[tuple[str, str], list[Item]] = {}
    for item in items:
        by_page.setdefault((item.about, item.path), []).append(item)
    sections = (
        [
            f"{one_line(about)}\n{absolute(path)}",
            *(f"{one_line(item.headline)}\n{item.detail}".strip() for item in together),
            together[-1].reason,
        ]
        for (about, path), together in by_page.items()
    )
    return "\n\n\n".join("\n\n".join(section) for section in sections)
