"""The job that reads a zip. What it stores is matched to the register afresh for each preview."""

import io
import json
import re
from collections.abc import Sequence
from dataclasses import asdict, dataclass, field
from datetime import date
from typing import Any

from foundation.events.history import record
from foundation.jobs.files import read_stored, store
from foundation.jobs.kinds import Kind, Publish
from foundation.jobs.models import Job
from foundation.jobs.workspace import Workspace
from moddesk.entries.importing import fields_from, version_cited
from moddesk.entries.models import Batch
from moddesk.entries.zipped import reader
from proposals.codes.models import Code, CodeVersion
from proposals.register.finding import proposal_with
from proposals.register.models import Form
from settlement.calendar import midnight
from settlement.forms.header import EMAIL, TELEPHONE, Header
from settlement.forms.reading import FilledForm

_ID = re.compile(r"(?<![A-Za-z])([A-Za-z]{2,15})[\s_-]*(\d{1,3})[\s_-]+(?:20)?(\d\d)(?!\d)")
_VERSION = re.compile(r"(?i)(?<![a-z])v(?:ersion)?[\s_.-]*(\d{1,2})(?:\.0)?(?!\.?\d)")


@dataclass
class ReadFile:
    """One file of the zip. `fields` are those of a version, so they hold no contact details."""

    name: str
    fault: str = ""
    reference: str = ""
    number: int | None = None
    hash: str = ""
    format: str = ""
    code: str = ""
    received: str | None = None
    fields: dict[str, Any] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)

    @property
    def received_on(self) -> date | None:
        return date.fromisoformat(self.received) if self.received else None

    def public(self) -> list[tuple[str, str]]:
        """The label and text of each answer."""
        answers = (
            (str(each.verbose_name), self.fields.get(each.name)) for each in Form._meta.fields if not each.is_relation
        )
        return [(label, text) for label, text in answers if isinstance(text, str)]


def files_of(batch: Batch) -> list[ReadFile]:
    """Raises `DamagedFileError`."""
    return [ReadFile(**each) for each in json.loads(read_stored(batch.result))]


def _work(job: Job, workspace: Workspace) -> Publish:
    batch, codes = Batch.objects.get(job=job), list(Code.objects.all())
    files, wanted = [], {}
    for each in workspace.ask(reader.unpack, {"file": workspace.fetch(batch.file)})["files"]:
        files.append(file := ReadFile(each["name"], each.get("fault", "")))
        if not file.fault and (code := _identify(file, each["header"], codes)):
            base = _base(code, each["header"]["code_version"] or "", file.received_on)
            if base and not (book := workspace.folder / str(base.pk)).exists():
                book.write_text(base.book.text, encoding="utf-8")
            wanted[each["path"]] = (file, code, base)
    request = {"forms": [(path, base and str(base.pk)) for path, (_, _, base) in wanted.items()]}
    for path, read in workspace.ask(reader.read, request).items():
        file, code, base = wanted[path]
        file.hash = workspace.keep(path)
        _fill(file, FilledForm(**read | {"header": Header(**read["header"] | {"received": file.received_on})}), code)
        file.fields["base"] = base and str(base.pk)
    batch.result = store(io.BytesIO(json.dumps(list(map(asdict, files))).encode()))

    def publish() -> None:
        batch.save(update_fields=["result"])
        record("forms.read", batch, by=None, result=batch.result)

    return publish


def _identify(file: ReadFile, header: dict[str, Any], codes: Sequence[Code]) -> Code | None:
    """The form says whose it is. Its file's name, and then its folder's, fill in what it leaves out."""
    prefixes = {code.prefix.lower(): code for code in codes}

    def reference_in(text: str) -> str:
        found = [each for each in _ID.findall(text) if each[0].lower() in prefixes or text == header["id"]]
        prefix, count, year = found[0] if found else ("", "", "")
        return prefix and f"{getattr(prefixes.get(prefix.lower()), 'prefix', prefix)}_{count:0>2}_{year}"

    name, *folders = reversed(file.name.split("/"))
    said, named = reference_in(header["id"] or ""), reference_in(name)
    version = int(found[1]) if (found := _VERSION.search(name)) else None
    file.reference = said or named or next(filter(None, map(reference_in, folders)), "")
    file.number, file.received = header["version"] or version or None, header["received"]
    proposal = proposal_with(file.reference) if file.reference else None
    code = proposal.code if proposal else prefixes.get(file.reference.partition("_")[0].lower())
    if said and named and said != named:
        file.fault = f"The form says {said}, but its name says {named}. Correct one of them."
    elif version and version != file.number:
        file.fault = f"The form says version {file.number}, but its name says version {version}. Correct one of them."
    elif not file.reference:
        file.fault = "Neither the form nor its name has an ID. Put one in its name, as in Mod_07_24 v2."
    elif not code:
        file.fault = f"{file.reference} is not on the register, and no Code has IDs like it."
    return None if file.fault else code


def _base(code: Code, cited: str, received_on: date | None) -> CodeVersion | None:
    """The version that the form cites, or else the one in force when it was received."""
    return version_cited(code, cited) or (code.in_force(midnight(received_on)) if received_on else None)


def _fill(file: ReadFile, form: FilledForm, code: Code) -> None:
    fields, left_over = fields_from(form, code)
    cited = form.header.code_version or ""
    file.format, file.code = form.kind, code.slug
    file.fields = {each.name: fields[each.name] for each in Form._meta.fields if each.name in fields}
    file.fields["cited_code_version"] = "" if EMAIL.search(cited) or TELEPHONE.search(cited) else cited[:100]
    file.notes = [
        *form.notes,
        *(f"{label}, so it is left out." for label, _ in left_over if label.startswith("Too long")),
    ]
    if form.unplaced:
        file.notes.append(
            f"Some text has no place in a version, and stays only in the original: “{form.unplaced[0][:80]}…”"
        )


def _refused(job: Job) -> None:
    record("forms.refused", Batch.objects.get(job=job), by=None)


READ = Kind("entries.read_forms", work=_work, failed=_refused, label="Reading past forms")
