"""Making a rule book of a Code in Word, which takes too long for a page to wait on."""

import json
from dataclasses import dataclass
from datetime import datetime

from django.db import transaction
from django.db.models import QuerySet

from foundation.accounts.access import require_role
from foundation.accounts.models import Role, User
from foundation.events.history import record, take_turn
from foundation.jobs.files import read_stored
from foundation.jobs.kinds import Kind, Publish
from foundation.jobs.models import Job
from foundation.jobs.queue import enqueue
from foundation.jobs.workspace import Workspace
from proposals.codes import converter
from proposals.codes.amending import around
from proposals.codes.models import Code, Conversion, Picture


@dataclass(frozen=True, kw_only=True)
class WordFile:
    """A stored file, and how it is to be loaded, which decides what is made of the formulas that the Code holds."""

    name: str
    hash: str
    effective_at: datetime | None = None
    is_whole: bool = False
    keeps_formulas: bool = False


@dataclass(frozen=True)
class Converted:
    """`running` counts the equations that became formulas."""

    text: str
    notes: list[str]
    running: int


@transaction.atomic
def convert(*, by: User, code: Code, file: WordFile) -> Conversion:
    """Have a worker read the file, unless that has been done for the Code as it stands at that time."""
    require_role(by, Role.SECRETARIAT)
    take_turn()
    if begun := conversions_of(file, code=code, reader=by).exclude(job__state=Job.State.FAILED).last():
        return begun
    job = enqueue(CONVERT, by.organisation)
    conversion = Conversion.objects.create(name=file.name[-255:], job=job, **_identity(file, code))
    record("code.word_uploaded", conversion, by=by, file=file.hash)
    return conversion


def conversions_of(file: WordFile, *, code: Code, reader: User) -> QuerySet[Conversion]:
    return Conversion.objects.visible_to(reader).filter(**_identity(file, code)).order_by("job__created_at")


def result_of(conversion: Conversion) -> Converted:
    """Raises `DamagedFileError`."""
    return Converted(**json.loads(read_stored(conversion.result)))


def _identity(file: WordFile, code: Code) -> dict[str, object]:
    base = around(code, file.effective_at)[0]
    return {
        "code": code,
        "file": file.hash,
        "base": base,
        "is_whole": file.is_whole,
        "keeps_formulas": file.keeps_formulas,
    }


def _work(job: Job, workspace: Workspace) -> Publish:
    conversion = Conversion.objects.get(job=job)
    request = {
        "file": workspace.fetch(conversion.file),
        "held": conversion.base.book.text if conversion.base else "",
        "is_whole": conversion.is_whole,
        "keeps_formulas": conversion.keeps_formulas,
    }
    reply = workspace.ask(converter.convert, request)
    conversion.result = workspace.keep(reply["result"])
    pictures = [Picture(name=name, file=workspace.keep(name), type=type) for name, type in reply["pictures"].items()]

    def publish() -> None:
        conversion.save(update_fields=["result"])
        Picture.objects.bulk_create(pictures, ignore_conflicts=True)
        record("code.word_read", conversion, by=None, result=conversion.result)

    return publish


def _refused(job: Job) -> None:
    record("code.word_refused", Conversion.objects.get(job=job), by=None)


CONVERT = Kind("codes.convert", work=_work, failed=_refused, label="Reading a Code from Word")
