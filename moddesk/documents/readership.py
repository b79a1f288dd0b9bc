"""Whom a document is made for, which decides what it may hold."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import IO

from django.contrib.auth.models import AnonymousUser
from django.core.exceptions import PermissionDenied
from django.utils import timezone

from foundation.accounts.access import has_role
from foundation.accounts.models import Reader, Role, User
from moddesk.documents import paper
from moddesk.documents.models import Edition
from moddesk.documents.parts import led
from settlement.calendar import format_time
from settlement.forms.blocks import Style, paragraph


@dataclass(frozen=True)
class Readership:
    """`reader` is the one whose view of the record it takes. For the Committee, that is one of the Secretariat."""

    reader: Reader
    edition: Edition

    @classmethod
    def of(cls, asker: Reader, edition: Edition = Edition.OWN) -> "Readership":
        if edition == Edition.COMMITTEE and not has_role(asker, Role.SECRETARIAT):
            raise PermissionDenied("Only the Secretariat makes the copy that is circulated to the Committee.")
        if edition == Edition.PUBLIC or not isinstance(asker, User):
            return cls(AnonymousUser(), Edition.PUBLIC)
        return cls(asker, edition)

    def __str__(self) -> str:
        if self.edition == Edition.OWN and isinstance(self.reader, User):
            return f"{self.reader}, {self.reader.organisation}"
        return "the Committee" if self.edition == Edition.COMMITTEE else "the public"

    @property
    def user(self) -> User | None:
        return self.reader if isinstance(self.reader, User) else None

    @property
    def made(self) -> str:
        return f"Made for {self}, at {format_time(timezone.now())}."

    @property
    def caution(self) -> str:
        return {
            Edition.OWN: "It holds what they may see, which may be more than others may. Check before you pass it on.",
            Edition.COMMITTEE: "It holds only what every member may see, and is not for publication.",
            Edition.PUBLIC: "It holds only what anyone may see.",
        }[self.edition]

    def write(self, parts: Iterable[paper.Part], file: IO[bytes], *, title: str, subtitle: str, subject: str) -> None:
        """A Word document that says whom it is for, at its head and at the foot of each page."""
        head = paragraph(title, Style.TITLE), paragraph(subtitle, Style.SUBTITLE)
        whom = led(self.made, self.caution, Style.QUOTATION)
        name, footer = f"{title}: {subject}", f"{subject[:50]} · Made for {str(self)[:60]}"
        file.write(
            paper.write(
                [*head, whom, *parts],
                title=name,
                author="Moddesk",
                dated=timezone.now(),
                footer=footer,
                binds_signs=True,
            )
        )
