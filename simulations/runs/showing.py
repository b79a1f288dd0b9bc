"""What one reader is shown of a result, whether it is their own run or published evidence.

Every result page, chart, download, document and API reply takes a `Showing` and never a `Run`, so that nothing can
show what is not in it. `showing_of(run, reader)` makes one of a run. Evidence makes one from its redacted copy:

    Showing(address=..., detail=Detail.OWN, findings=Findings.from_json(...), provenance=..., own=own_ids(reader))

Words are shown as they are found, so whoever redacts must see to the sentence, caveats, notes and claims' examples.
"""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import urlencode
from uuid import UUID

import polars as pl
from django.db import models
from django.db.models import QuerySet
from django.utils.functional import cached_property
from django.utils.text import slugify

from foundation.accounts.models import ParticipantId, Reader, User
from foundation.events.history import text_hash
from foundation.jobs.files import DamagedFileError
from foundation.memo import once_while_reading
from foundation.prepared import prepared
from simulations.datasets.names import holders
from simulations.runs.findings import INPUTS, OWNED, Findings, Outcome
from simulations.runs.jobs import recipe_of
from simulations.runs.models import Run
from simulations.runs.provenance import Provenance

NO_PARTICIPANT = "No participant given"


class Detail(models.TextChoices):
    TOTALS = "totals", "Totals only"
    OWN = "own", "Totals, and each participant's own rows"
    EVERYTHING = "everything", "Everything"


@dataclass(frozen=True, kw_only=True, eq=False)
class Showing:
    """`address` ends in a slash, and every result page lies under it. `own` are the reader's participant IDs.

    `recipe` is the JSON that decides the result, which `calculator.ingredients` reads. Since it leads to every input,
    it is None unless everything may be seen.

    The rest is for the pages alone. `again` is where the reader may change the run and repeat it. `banner` names a
    template for the top of each page and `footer` one for the foot of the first, and both are given `extra`.
    """

    address: str
    detail: Detail
    findings: Findings
    provenance: Provenance
    own: frozenset[str] = frozenset()
    recipe: Mapping[str, Any] | None = None
    again: str = ""
    banner: str = ""
    footer: str = ""
    extra: Mapping[str, Any] = field(default_factory=dict)

    def __post_init__(self) -> None:
        if self.recipe is not None and not self.is_whole:
            raise ValueError("A recipe reveals every input, so only a showing of everything may have one.")

    def __str__(self) -> str:
        return " + ".join((str(self.provenance.drafting), *self.provenance.alongside))

    def get_absolute_url(self) -> str:
        return self.address

    def url(self, route: str = "", **query: object) -> str:
        """The address of one of its pages. A parameter that is None is left out."""
        given = urlencode({name: value for name, value in query.items() if value is not None})
        return f"{self.address}{route}{'?' if given else ''}{given}"

    @property
    def is_whole(self) -> bool:
        return self.detail == Detail.EVERYTHING

    @property
    def is_made_up(self) -> bool:
        return self.provenance.is_made_up

    @property
    def sentence(self) -> str:
        """With companies' names in place of their IDs."""
        return self._with_names(self.findings.sentence) if self.is_whole else self.findings.totals_sentence

    @property
    def offered_sentence(self) -> str:
        """The same for the scenario that is offered where nothing changed. It quotes the data, so needs the recipe."""
        offer = self.recipe and self.findings.no_change and self.findings.no_change["offer"]
        return self._with_names(offer["sentence"]) if offer else ""

    @property
    def outcomes(self) -> tuple[Outcome, ...]:
        return self.findings.outcomes

    @property
    def headline(self) -> Outcome:
        return self.findings.headline

    @property
    def withheld(self) -> list[str]:
        """What the reader is not shown, in phrases that follow "This leaves out"."""
        rows = "other participants' figures" if self.detail == Detail.OWN and self.own else "each participant's figures"
        return [*(() if self.is_whole else (rows, "the data behind the totals")), *self.findings.withheld]

    @cached_property
    def fingerprint(self) -> str:
        """It differs between any two showings whose figures, names or links to them could."""
        reach = self.address, self.detail, sorted(self.own), self.recipe is None
        return text_hash(repr((reach, self.findings, self._names, self.provenance.labels, self.is_made_up)))

    def has(self, outcome: Outcome, name: str) -> bool:
        if name not in outcome.tables or self.is_whole:
            return name in outcome.tables
        return name not in INPUTS and (name not in OWNED or (self.detail == Detail.OWN and bool(self.own)))

    def table(self, outcome: Outcome, name: str, *conditions: pl.Expr) -> pl.DataFrame | None:
        """The rows that the reader may see and that meet the conditions, or None if the table is absent or withheld.

        `findings` lists the tables. Whatever was stored, this gives no row of another's below `Detail.EVERYTHING`.
        """
        if not self.has(outcome, name):
            return None
        own = [pl.col("participant").is_in(sorted(self.own))] if name in OWNED and not self.is_whole else []
        return outcome.table(name, *own, *conditions)

    def name_of(self, participant: str | None) -> str:
        """The organisation that holds an ID, or else the data's name for it. Namesakes keep their IDs in brackets."""
        return self._names.get(participant, participant) if participant else NO_PARTICIPANT

    def file_name(self, subject: str) -> str:
        """For a download, less its extension."""
        return slugify(f"{str(self)[:80]} {subject[:80]} {'made-up data' if self.is_made_up else ''}")

    def _with_names(self, sentence: str) -> str:
        keys = "|".join(map(re.escape, self._names))
        named = rf"(?:(?<=[:,] )|(?<=, and ))({keys})(?= (?:gains|loses|has|the most|by the most) )"
        named += rf"|(?:(?<=^For )|(?<=, )|(?<= and ))({keys})(?=(?:(?:, | and ).*)? only, the )"
        return re.sub(named, lambda key: self.name_of(key[0]), sentence) if keys else sentence

    @cached_property
    def _names(self) -> dict[str, str]:
        names: dict[str, str] = {}
        for outcome in self.outcomes:
            if (frame := self.table(outcome, "participants")) is not None:
                rows = zip(frame["participant"].to_list(), frame["participant_name"].to_list(), strict=True)
                names |= {key: name or key for key, name in rows if key is not None}
        names |= {key: holder for key, holder in holders().items() if key in names}
        uses = Counter(names.values())
        return {key: name if uses[name] == 1 or name == key else f"{name} ({key})" for key, name in names.items()}


@once_while_reading
def own_ids(reader: Reader) -> frozenset[str]:
    if not isinstance(reader, User):
        return frozenset()
    return frozenset(_ids_of(reader.organisation_id))


@prepared
def _ids_of(organisation: UUID) -> QuerySet[ParticipantId, str]:
    return ParticipantId.objects.filter(organisation=organisation).values_list("value", flat=True)


def showing_of(run: Run, reader: Reader) -> Showing:
    """The whole of a finished run, which must have come from `Run.objects.visible_to(reader)`."""
    return Showing(
        address=run.get_absolute_url(),
        detail=Detail.EVERYTHING,
        findings=run.result.findings,
        provenance=Provenance.of(run),
        own=own_ids(reader),
        recipe=recipe_of(run),
        again=f"{run.get_absolute_url()}again/",
        banner="runs/joined.html" if run.alongside else "",
        footer="runs/sharing.html",
        extra={"run": run},
    )


def sentence_of(run: Run) -> str:
    """As a finished run's own page has it, for a list, which cannot afford the rest of `showing_of`."""
    findings = run.result.findings
    try:
        return Showing(address="", detail=Detail.EVERYTHING, findings=findings, provenance=Provenance.of(run)).sentence
    except DamagedFileError:
        # Its own page says so, and the rest of the list is sound.
        return findings.sentence
