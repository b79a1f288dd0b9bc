"""The register's rows and menus. Each is drawn once, from a value that holds all that it shows, so none is stale."""

from datetime import date
from functools import lru_cache
from typing import Any, NamedTuple

from django import forms
from django.template.loader import render_to_string
from django.utils.safestring import SafeString

from proposals.register.models import Proposal, Type


class _Row(NamedTuple):
    key: str
    reference: str
    title: str
    code: str
    type: str
    proposer: str
    received_on: date | None
    status: str
    status_label: str
    stage: str
    is_example: bool
    is_public: bool


def row_of(proposal: Proposal) -> SafeString:
    return _drawn(
        _Row(
            key=proposal.key,
            reference=proposal.reference,
            title=proposal.title,
            code=str(proposal.code),
            type=Type(proposal.type).label if proposal.type else "",
            proposer=str(proposal.proposer or ""),
            received_on=proposal.received_on,
            status=proposal.status,
            status_label=proposal.status_label,
            stage=proposal.stage.label,
            is_example=proposal.is_example,
            is_public=proposal.published_at is not None,
        )
    )


@lru_cache(maxsize=4096)
def _drawn(row: _Row) -> SafeString:
    return render_to_string("entries/register_row.html", {"row": row})


class Menu(forms.Select):
    """Django draws each option from two templates, which for the register's menus took longer than all its rows."""

    def render(self, name: str, value: Any, attrs: dict[str, Any] | None = None, renderer: Any = None) -> SafeString:
        options = tuple((str(key), str(label)) for key, label in iter(self.choices))
        return _menu(name, tuple(self.format_value(value)), tuple(self.build_attrs(self.attrs, attrs).items()), options)


@lru_cache(maxsize=128)
def _menu(
    name: str, chosen: tuple[str, ...], attrs: tuple[tuple[str, Any], ...], options: tuple[tuple[str, str], ...]
) -> SafeString:
    return forms.Select(dict(attrs), options).render(name, chosen)
