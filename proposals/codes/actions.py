"""Each change that the Secretariat makes to the Codes."""

from datetime import datetime
from typing import Any

from django.db import transaction

from foundation.accounts.access import require_role
from foundation.accounts.models import Role, User
from foundation.events.history import record, take_turn
from proposals.codes.amending import amend, texts_in
from proposals.codes.models import Code, CodeVersion
from settlement import RuleBook


@transaction.atomic
def add_code(*, by: User, slug: str, name: str, **settings: Any) -> Code:
    require_role(by, Role.SECRETARIAT)
    code = Code(slug=slug, name=name, **settings)
    code.full_clean()
    code.save()
    record("code.added", code, by=by, name=name)
    return code


@transaction.atomic
def add_code_version(
    *, by: User, code: Code, label: str, text: str, effective_at: datetime | None = None
) -> CodeVersion:
    """Set the paragraphs that a rule book has. Faults in its formulas are kept, as Codes in force have them."""
    require_role(by, Role.SECRETARIAT)
    take_turn()
    book = RuleBook.parse(text, name=label)
    return amend(code, texts_in(book), by=by, label=label, at=effective_at, preamble=book.preamble.strip())
