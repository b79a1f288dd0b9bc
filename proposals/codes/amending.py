"""Putting a change into a Code's timeline, or taking one out.

A Code version never changes. So each version that is set for after the change is annulled, and made again on top of it.
Callers check permission, and hold the turn to write.
"""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime
from uuid import UUID

from django.core.exceptions import ValidationError
from django.db.models import Q, QuerySet

from foundation.accounts.models import User
from foundation.events.history import record, text_hash
from foundation.memo import once_while_reading
from foundation.prepared import prepared
from proposals.codes.checking import rules_of
from proposals.codes.models import Annulment, Change, Code, CodeVersion, Inclusion, Paragraph, Revision, assemble
from settlement import RuleBook
from settlement.calendar import format_time
from settlement.language.rulebook import natural_key
from settlement.wording import listed

Texts = Mapping[str, str]


def texts_in(book: RuleBook) -> dict[str, str]:
    """Each paragraph's text, by its number. Refuses a book whose paragraphs cannot be told apart."""
    numbers = Counter(paragraph.number for paragraph in book.paragraphs)
    if repeated := [number for number, count in numbers.items() if count > 1 and number]:
        raise ValidationError(f"More than one paragraph is numbered {listed(repeated)}. Give each its own number.")
    if unfit := next((each for each in book.paragraphs if not 0 < len(each.number) <= 100), None):
        cure = 'The heading at line %(line)s needs a short number, as in "## F.18.7.2 Title".'
        raise ValidationError(cure, params={"line": unfit.line})
    return {paragraph.number: paragraph.text.strip() for paragraph in book.paragraphs}


def amend(code: Code, texts: Texts, *, by: User, label: str, at: datetime | None, preamble: str = "") -> CodeVersion:
    """Add the version in which these paragraphs take effect. With no time, that was before this site's records."""
    earlier, later = around(code, at)
    texts = _differing(texts, earlier)
    if overwritten := list(overwriting(texts, later)):
        raise ValidationError(overwritten)
    change = code.changes.create(label=label, preamble=preamble)
    change.revisions.set(_revisions(code, texts))
    version = _build(earlier, change, at, by)
    _rebuild(later, version, by, f"{label} was set to take effect before it.")
    return version


def call_off(version: CodeVersion, *, by: User, reason: str) -> None:
    """Take a version's change out of the timeline."""
    timeline = list(version.code.timeline())
    place = timeline.index(version)
    earlier, later = timeline[place - 1] if place else None, timeline[place + 1 :]
    for each in later:
        if shared := each.change.texts.keys() & version.change.texts.keys():
            raise ValidationError(f"{_dated(each)} builds on its text of {_numbers(shared)}. Call that off first.")
    texts = dict(earlier.texts if earlier else {})
    for each in later:
        texts |= each.change.texts
        if errors := _added_errors(each, texts):
            raise ValidationError(f"{_dated(each)} needs it, and would have an error without it: {errors[0]}")
    _annul(version, by, reason)
    _rebuild(later, earlier, by, f"{version.label}, which came before it, was called off.")


@once_while_reading
def around(code: Code, at: datetime | None) -> tuple[CodeVersion | None, list[CodeVersion]]:
    """The version in force at a time, and those that are set for after it."""
    earlier, later = _last_until(code.pk, at), _set_after(code.pk, at)
    for version in (*earlier, *later):
        version.code = code
    return next(iter(earlier), None), later


@prepared
def _last_until(code: UUID, at: datetime | None) -> QuerySet[CodeVersion]:
    return _timeline(code).exclude(_is_later(at)).reverse()[:1]


@prepared
def _set_after(code: UUID, at: datetime | None) -> QuerySet[CodeVersion]:
    return _timeline(code).filter(_is_later(at))


def _timeline(code: UUID) -> QuerySet[CodeVersion]:
    return CodeVersion.objects.filter(code=code).on_the_timeline().select_related("change")


def _is_later(at: datetime | None) -> Q:
    return Q(effective_at__gt=at) if at else Q(effective_at__isnull=False)


def overwriting(texts: Texts, later: Sequence[CodeVersion]) -> Iterator[str]:
    """A later change was drafted without these paragraphs, so it would undo any that it sets too."""
    for each in later:
        if shared := {number for number, text in each.change.texts.items() if texts.get(number, text) != text}:
            yield f"{_dated(each)} also sets {_numbers(shared)}, and would overwrite this. Choose a time after it."


def errors_added(texts: Texts, earlier: CodeVersion | None, later: Sequence[CodeVersion]) -> Iterator[str]:
    """The errors that the Code would gain from these paragraphs, when they take effect or at any later version."""
    whole = {**(earlier.texts if earlier else {}), **texts}
    told = _added_errors(earlier, whole)
    yield from (f"It would add an error to the Code. {error}" for error in told)
    for each in later:
        whole |= each.change.texts
        errors = [error for error in _added_errors(each, whole) if error not in told]
        yield from (f"With {_dated(each)}, it would add an error to the Code. {error}" for error in errors)
        told += errors


def _added_errors(version: CodeVersion | None, texts: Texts) -> list[str]:
    """The errors in some paragraphs that a version does not have already."""
    known = _errors_in(version.book) if version else {}
    found = _errors_in(assemble(version.preamble if version else "", texts, name="the Code"))
    return [message for error, message in found.items() if error not in known]


def _errors_in(book: RuleBook) -> dict[tuple[object, ...], str]:
    """Lines move from one version to the next, so an error is known by the text of its line."""
    lines = book.text.split("\n")
    return {
        (
            each.code,
            each.paragraph,
            lines[each.line - 1],
            each.column,
        ): f"{each.paragraph or 'Its head'}: {each.message}"
        for each in rules_of(book).findings
        if each.severity == "error"
    }


def _differing(texts: Texts, version: CodeVersion | None) -> Texts:
    return {number: text for number, text in texts.items() if not version or version.texts.get(number) != text}


def _revisions(code: Code, texts: Texts) -> list[Revision]:
    """In a few queries, as a whole Code has thousands. A wording that a paragraph has had before is used again."""
    places = dict(code.paragraphs.values_list("number", "pk"))
    added = Paragraph.objects.bulk_create(Paragraph(code=code, number=each) for each in texts if each not in places)
    places |= {each.number: each.pk for each in added}
    earlier = Revision.objects.filter(paragraph__code=code, paragraph__number__in=texts).select_related("paragraph")
    held = {each.paragraph.number: each for each in earlier if texts[each.paragraph.number] == each.text}
    new = (Revision(paragraph_id=places[number], text=text) for number, text in texts.items() if number not in held)
    return [*held.values(), *Revision.objects.bulk_create(new)]


def _build(earlier: CodeVersion | None, change: Change, at: datetime | None, by: User) -> CodeVersion:
    code = change.code
    version = code.versions.create(
        number=code.versions.count() + 1,
        change=change,
        label=change.label,
        preamble=change.preamble or (earlier.preamble if earlier else ""),
        effective_at=at,
    )
    kept = earlier.revisions.values_list("paragraph", "pk") if earlier else ()
    revisions = dict([*kept, *change.revisions.values_list("paragraph", "pk")])
    Inclusion.objects.bulk_create(Inclusion(version=version, revision_id=each) for each in revisions.values())
    record(
        "code.version_added",
        version,
        by=by,
        label=change.label,
        effective_at=at.isoformat() if at else None,
        paragraphs=sorted(change.texts, key=natural_key),
        text_hash=text_hash(version.book.text),
    )
    return version


def _rebuild(versions: Sequence[CodeVersion], earlier: CodeVersion | None, by: User, reason: str) -> None:
    for version in versions:
        _annul(version, by, reason)
        earlier = _build(earlier, version.change, version.effective_at, by)


def _annul(version: CodeVersion, by: User, reason: str) -> None:
    Annulment.objects.create(version=version, reason=reason)
    record("code.version_annulled", version, by=by, reason=reason)


def _dated(version: CodeVersion) -> str:
    return f"{version.label}, from {format_time(version.effective_at)}," if version.effective_at else version.label


def _numbers(numbers: set[str]) -> str:
    return listed(sorted(numbers, key=natural_key), most=10)
