"""Where a result came from."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, fields
from datetime import datetime
from typing import Any, Self

from proposals.register.drafting import Drafting
from proposals.register.models import Proposal, Reading, Version
from simulations.runs.models import Run
from simulations.runs.terms import Terms

LIMITED = "Part of the market"


@dataclass(frozen=True, kw_only=True)
class DataUsed:
    """A dataset's revision. It has no `address` for a reader who may not open it."""

    dataset: str
    number: int
    hash: str
    is_made_up: bool
    is_current: bool = True
    address: str = ""

    def __str__(self) -> str:
        return f"{self.dataset}, revision {self.number}" if self.number > 1 else self.dataset


@dataclass(frozen=True, kw_only=True)
class Provenance:
    """`baseline` follows "against", as "the Code" does. `labels` warn of a scenario and the like, and quote nothing.

    `data`, and `terms` with their scenario, are None where they are withheld. `alongside` names any other proposals
    that were applied after its drafting.
    """

    drafting: Drafting
    baseline: str
    is_made_up: bool
    labels: tuple[str, ...]
    ran_by: str
    ran_at: datetime
    engine_version: str
    language_version: str
    alongside: tuple[str, ...] = ()
    data: tuple[DataUsed, ...] | None = None
    terms: Terms | None = None

    @classmethod
    def of(cls, run: Run) -> Self:
        terms = run.terms
        labels = {
            "Scenario": terms.scenario,
            "Assumed constants": terms.constants,
            "Gaps allowed": terms.allow_gaps,
            LIMITED: terms.chosen,
        }
        return cls(
            drafting=run.drafting,
            baseline=run.baseline_name,
            alongside=tuple(map(str, run.alongside)),
            is_made_up=run.is_made_up,
            labels=tuple(label for label, applies in labels.items() if applies),
            ran_by=str(run.organisation),
            ran_at=run.created_at,
            engine_version=run.engine_version,
            language_version=run.language_version,
            data=tuple(
                DataUsed(
                    dataset=str(revision.dataset),
                    number=revision.number or 1,
                    hash=revision.content_hash,
                    is_made_up=revision.is_made_up,
                    is_current=revision.is_current,
                    address=revision.get_absolute_url(),
                )
                for revision in run.revisions
            ),
            terms=terms,
        )

    @property
    def proposal(self) -> Proposal:
        return self.version.proposal

    @property
    def version(self) -> Version:
        return self.drafting.version

    @property
    def reading(self) -> Reading | None:
        return self.drafting.reading

    @property
    def is_superseded(self) -> bool:
        """Whether the proposal now stands at another version."""
        return not self.drafting.is_draft and self.version != self.proposal.version

    def as_json(self) -> dict[str, Any]:
        """All but the drafting, to which whoever stores this keeps foreign keys."""
        return {each.name: getattr(self, each.name) for each in fields(self) if each.name != "drafting"} | {
            "labels": list(self.labels),
            "alongside": list(self.alongside),
            "ran_at": self.ran_at.isoformat(),
            "data": None if self.data is None else [asdict(each) for each in self.data],
            "terms": None if self.terms is None else self.terms.as_json(),
        }

    @classmethod
    def from_json(cls, stored: Mapping[str, Any], *, drafting: Drafting) -> Self:
        read: dict[str, Any] = {
            "labels": tuple(stored["labels"]),
            "alongside": tuple(stored["alongside"]),
            "ran_at": datetime.fromisoformat(stored["ran_at"]),
            "data": None if stored["data"] is None else tuple(DataUsed(**each) for each in stored["data"]),
            "terms": None if stored["terms"] is None else Terms.from_json(stored["terms"]),
        }
        return cls(drafting=drafting, **{**stored, **read})
