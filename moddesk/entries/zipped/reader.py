"""The child process that unpacks a zip of forms, and reads them."""

import json
import re
import zipfile
import zlib
from dataclasses import asdict
from functools import cache
from pathlib import Path

from foundation.jobs.child import Message, report_progress
from settlement import limits
from settlement.data.files import is_litter
from settlement.forms.document import FormError
from settlement.forms.package import unpacked
from settlement.forms.reading import read_form
from settlement.language.rulebook import RuleBook, natural_key

_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, OSError, OverflowError, ValueError)


def unpack(request: Message) -> Message:
    """Each file's name, with where it was put and whose form it is, or else its fault."""
    try:
        archive = zipfile.ZipFile(request["file"])
    except _DAMAGE:
        raise FormError("It is not a zip, or it is damaged. Put the forms in a folder, and zip that.") from None
    with archive:
        members = [each for each in archive.infolist() if not (each.filename.endswith("/") or is_litter(each.filename))]
        if "[Content_Types].xml" in archive.namelist():
            raise FormError("It is one Office document. Put it in a folder, and zip that.")
        if not 0 < len(members) <= limits.PAST_FORMS:
            raise FormError(f"It has {len(members):,} files. Give a zip of between 1 and {limits.PAST_FORMS:,}.")
        if sum(each.file_size for each in members) > limits.PAST_FORMS_UNPACKED_BYTES:
            raise FormError(
                f"It unpacks to over {limits.PAST_FORMS_UNPACKED_BYTES // 10**6:,} MB. Split it into several zips."
            )
        files = []
        for at, member in enumerate(sorted(members, key=lambda each: natural_key(each.filename))):
            report_progress(at / len(members) / 2)
            name = "".join(filter(str.isprintable, member.filename.replace("\\", "/")))[-255:]
            files.append({"name": name} | _unpacked(archive, member, Path(f"form-{at}")))
    return {"files": files}


def read(request: Message) -> Message:
    """Each form, with its names matched to a rule book in the folder."""
    book = cache(lambda name: RuleBook.read(name) if name else RuleBook.parse(""))
    forms = {}
    for at, (path, against) in enumerate(request["forms"]):
        report_progress((1 + at / len(request["forms"])) / 2)
        forms[path] = _plain(asdict(read_form(Path(path).read_bytes(), against=book(against))) | {"original": ""})
    return forms


def _unpacked(archive: zipfile.ZipFile, member: zipfile.ZipInfo, path: Path) -> Message:
    if re.search(r"(?i)\.(zip|7z|rar)$", member.filename):
        return {"fault": "It is an archive inside the zip. Upload its forms as a zip of their own."}
    if member.file_size > limits.FORM_BYTES:
        return {"fault": f"It is over {limits.FORM_BYTES // 10**6} MB. Remove its pictures."}
    try:
        content = unpacked(archive, member)
    except FormError as error:
        return {"fault": str(error)}
    except _DAMAGE:
        return {"fault": "It is damaged in the zip. Make the zip again."}
    try:
        header = read_form(content, against=RuleBook.parse("")).header
    except FormError as error:
        return {"fault": str(error)}
    path.write_bytes(content)
    return {"path": path.name, "header": _plain(asdict(header))}


def _plain(fields: Message) -> Message:
    """With its dates as text."""
    return dict(json.loads(json.dumps(fields, default=str)))
