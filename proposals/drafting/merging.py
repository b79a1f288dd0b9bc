"""Saving a draft that someone else has saved meanwhile, so that neither's work is overwritten."""

from collections import Counter
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from django.db import transaction

from foundation.accounts.models import User
from foundation.events.history import text_hash
from proposals.drafting.sections import Section, ended, place_of, sections_of
from proposals.register.drafts import own_draft, save_draft
from proposals.register.models import Draft

_DIGEST = 16


class Dispute(NamedTuple):
    """Two wordings of a paragraph. One is empty if its author took the paragraph out."""

    number: str
    mine: str
    theirs: str


@dataclass(frozen=True)
class Joined:
    """A drafting with the paragraphs that only the other person changed. Those that both did are `disputed`."""

    text: str
    disputed: list[Dispute]


@dataclass(frozen=True)
class Merged:
    """`theirs` names the fields that hold changes which this editor has not seen, and `clashes` those left unsaved."""

    draft: Draft
    other: User
    theirs: list[str]
    clashes: list[str]
    joined: Joined | None = None

    @property
    def disputed(self) -> list[Dispute]:
        return self.joined.disputed if self.joined else []


def digests(answers: Mapping[str, Any]) -> dict[str, str]:
    """Stands for what an editor has seen of each field, and of each paragraph of the legal drafting."""
    return {name: _listing(each) if name == "text" else _digest(each) for name, each in answers.items()}


@transaction.atomic
def merge_draft(*, by: User, draft: Draft, revision: int, seen: Mapping[str, str], **fields: Any) -> Merged:
    """Saves each field that only this editor has changed. `seen` has the digests of what they began from."""
    draft = own_draft(draft, by)
    other = draft.saved_by
    if revision == draft.revision:
        return Merged(save_draft(by=by, draft=draft, revision=revision, **fields), other, [], [])
    theirs: list[str] = []
    clashes: list[str] = []
    mine, saved = digests(fields), digests({name: getattr(draft, name) for name in fields})
    for name in fields:
        if saved[name] not in (mine[name], seen.get(name)):
            (theirs if mine[name] == seen.get(name) else clashes).append(name)
    ours = {name: value for name, value in fields.items() if name not in theirs and name not in clashes}
    joined = join(fields["text"], draft.text, seen=seen["text"]) if "text" in clashes and "text" in seen else None
    if joined and not joined.disputed:
        clashes.remove("text")
        ours["text"] = joined.text
        theirs += ["text"] if _listing(joined.text) != mine["text"] else []
    if any(mine[name] != saved[name] for name in ours):
        draft = save_draft(by=by, draft=draft, revision=draft.revision, **ours)
    return Merged(draft, other, theirs, clashes, joined)


def join(mine: str, theirs: str, *, seen: str) -> Joined:
    ours, others = _keyed(mine), _keyed(theirs)
    before = {each[_DIGEST:]: each[:_DIGEST] for each in seen.split()}
    kept, disputed = list[Section](), []
    for key in ours | others:
        own, other = ours.get(key), others.get(key)
        own_digest, other_digest = (each and _digest(each.source) for each in (own, other))
        is_theirs = own_digest == before.get(key)
        if not is_theirs and other_digest not in (own_digest, before.get(key)):
            disputed.append(Dispute(key.partition(":")[2], own.source if own else "", other.source if other else ""))
        if chosen := other if is_theirs else own:
            kept.insert(len(kept) if own else place_of(chosen, kept), chosen)
    return Joined("".join(ended(kept)).strip(), disputed)


def both(mine: str, theirs: str, *, numbers: Collection[str] = ()) -> str:
    """My drafting, with all of theirs or those `numbers`. A paragraph may be there twice, which the checker reports."""
    (head, *ours), (their_head, *others) = sections_of(mine), sections_of(theirs)
    if numbers:
        their_head, others = their_head if "" in numbers else head, [each for each in others if each.number in numbers]
    known = {each.source.strip() for each in (head, *ours)}
    heads = [head] if their_head.source.strip() in known else [head, their_head]
    return "".join(ended([*heads, *ours, *(each for each in others if each.source.strip() not in known)]))


def giving_way(mine: str, theirs: str, *, numbers: Collection[str]) -> str:
    """My drafting, with their wording of some paragraphs."""
    kept = [each for each in sections_of(mine) if each.number not in numbers]
    for section in (each for each in sections_of(theirs) if each.number in numbers):
        kept.insert(place_of(section, kept) if section.number else 0, section)
    return "".join(ended(kept))


def _digest(answer: object) -> str:
    """A form trims its text, and sorts its ticks its own way."""
    plain = sorted(answer) if isinstance(answer, list) else answer
    return text_hash(str(plain).replace("\r\n", "\n").strip())[:_DIGEST]


def _listing(text: str) -> str:
    return " ".join(_digest(each.source) + key for key, each in _keyed(text).items())


def _keyed(text: str) -> dict[str, Section]:
    """By number, and by turn where a number is used twice. The preamble comes first, and has none."""
    turns, keyed = Counter[str](), {}
    for section in sections_of(text.strip()):
        turns[section.number] += 1
        keyed[f"{turns[section.number]}:{section.number}"] = section
    return keyed
