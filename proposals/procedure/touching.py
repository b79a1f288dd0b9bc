"""Which proposals set a paragraph, or change a variable.

Each is judged by its newest version or, until it has one, by the submission or draft that the reader may see.
"""

from collections.abc import Mapping
from itertools import groupby
from uuid import UUID

from django.utils import timezone

from foundation.accounts.models import Reader
from proposals.codes.algebra import Definition, Name, definitions_in
from proposals.codes.models import Code
from proposals.procedure.overlaps import changes_between, definitions_of_code, texts_by_number
from proposals.register.models import Draft, ProposalQuerySet, Submission, Version
from settlement.language.graphs import reachable

_Definitions = Mapping[Name, list[Definition]]


def setting_paragraph(proposals: ProposalQuerySet, number: str, *, reader: Reader) -> ProposalQuerySet:
    """A section's number, such as F.18, stands for all its paragraphs."""
    start = f"{number.casefold().rstrip('.')}."

    def sets_it(text: str) -> bool:
        return any(f"{each.casefold()}.".startswith(start) for each in texts_by_number(text))

    return proposals.filter(pk__in=[key for key, text, _ in _newest_texts(proposals, reader) if sets_it(text)])


def changing_variable(
    proposals: ProposalQuerySet, name: str, *, reader: Reader, or_dependants: bool = False
) -> ProposalQuerySet:
    """`name` may have its indices. A dependant is one in the Code that was drafted against, or under the drafting."""
    name, found = "".join(name.split()), []
    # Each Code version is read once, however few of them the cache holds.
    for base, texts in groupby(sorted(_newest_texts(proposals, reader), key=lambda each: str(each[2])), lambda x: x[2]):
        code = definitions_of_code(base)[0]
        for key, text, _ in texts:
            paragraphs = texts_by_number(text)
            own = definitions_in(paragraphs.items())
            replaced = {
                each: held for each in code if (held := [one for one in code[each] if one.paragraph in paragraphs])
            }
            changed = changes_between(replaced, own)
            if any(_is_called(each, name) for each in (_inputs(changed, code, own) if or_dependants else changed)):
                found.append(key)
    return proposals.filter(pk__in=found)


def known_variables(proposals: ProposalQuerySet, *, reader: Reader) -> set[str]:
    """Each that these proposals, the Codes that they rest on or those in force define, with its indices and without."""
    texts = _newest_texts(proposals, reader)
    bases = {*(base for _, _, base in texts), *_in_force().values()}
    books = [
        *(definitions_of_code(base)[0] for base in bases),
        *(definitions_in(texts_by_number(text).items()) for _, text, _ in texts),
    ]
    return {form for book in books for name in book if not name.is_index for form in (name.word, str(name))}


def _inputs(names: Mapping[Name, str], code: _Definitions, own: _Definitions) -> list[Name]:
    """The names, and all that they are worked out from."""
    return reachable(
        names, lambda name: (used for each in (*code.get(name, ()), *own.get(name, ())) for used in each.uses)
    )


def _is_called(variable: Name, name: str) -> bool:
    return not variable.is_index and name in (variable.word, str(variable))


def _newest_texts(proposals: ProposalQuerySet, reader: Reader) -> list[tuple[UUID, str, UUID | None]]:
    """Each proposal's key, with its drafting and the Code version of that or, if it is not held, the one in force."""
    keys = proposals.values("pk")
    forms = (
        Submission.objects.visible_to(reader).filter(proposal__in=keys, proposal__published_at=None),
        Draft.objects.visible_to(reader).filter(proposal__in=keys, proposal__published_at=None),
        Version.objects.filter(proposal__in=keys, setting_aside=None),
    )
    # Each comes oldest first, so a proposal is left with its last.
    newest = {row[0]: row for each in forms for row in each.values_list("proposal", "text", "base", "proposal__code")}
    current = _in_force()
    return [(key, text, base or current.get(code)) for key, text, base, code in newest.values()]


def _in_force() -> dict[UUID, UUID]:
    return {code.pk: version.pk for code in Code.objects.all() if (version := code.in_force(timezone.now()))}
