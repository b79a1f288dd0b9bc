"""Each change to the Codes."""

from collections import Counter
from datetime import datetime

from django.core.exceptions import ValidationError
from django.db import transaction

from foundation.accounts.access import require_role
from foundation.accounts.models import Role, User
from foundation.events.history import record, text_hash
from proposals.codes.models import Code, CodeVersion, Inclusion
from settlement import RuleBook
from settlement.wording import listed


@transaction.atomic
def add_code(*, by: User, slug: str, name: str) -> Code:
    require_role(by, Role.SECRETARIAT)
    code = Code(slug=slug, name=name)
    code.full_clean()
    code.save()
    record("code.added", code, by=by, name=name)
    return code


@transaction.atomic
def add_code_version(
    *, by: User, code: Code, label: str, text: str, effective_at: datetime | None = None
) -> CodeVersion:
    """Hold a rule book as the next version of a Code. Faults in its formulas are kept, as Codes in force have them."""
    require_role(by, Role.SECRETARIAT)
    book = RuleBook.parse(text, name=label)
    numbers = Counter(paragraph.number for paragraph in book.paragraphs)
    if repeated := [number for number, count in numbers.items() if count > 1]:
        raise ValidationError(f"More than one paragraph is numbered {listed(repeated)}. Give each its own number.")

    version = code.versions.create(
        number=code.versions.count() + 1, label=label, preamble=book.preamble.strip(), effective_at=effective_at
    )
    for written in book.paragraphs:
        paragraph, _ = code.paragraphs.get_or_create(number=written.number)
        revision, _ = paragraph.revisions.get_or_create(text=written.text.strip())
        Inclusion.objects.create(version=version, revision=revision)
    record("code.version_added", version, by=by, label=label, text_hash=text_hash(version.book.text))
    return version
