"""What the run on a form needs of the data, arranged for its pages."""

from contextlib import suppress
from dataclasses import dataclass, field, replace

from django.utils.functional import cached_property

from foundation.accounts.models import User
from settlement import SettlementError
from settlement.engine.overlap import Overlap
from settlement.engine.starts import Unstarted
from settlement.engine.survey import Need
from simulations.datasets.names import names_in
from simulations.runs.covers import CoverForm, cover_forms_in, form_for
from simulations.runs.forms import RunForm
from simulations.runs.overlaps import overlap_of
from simulations.runs.plan import Plan, Question

_MOST_TRIED = 6
_STATUSES = ("lacking", "constant", "scenario", "supplied")


@dataclass(frozen=True)
class ConstantRow:
    name: str
    value: str
    need: Need | None = None


@dataclass(frozen=True, kw_only=True)
class Needs:
    """`obstacles` are the faults that must be mended before the rest can be known.

    `carried` has the answers that cannot be shown beside their questions until then, so that they are not lost.
    """

    plan: Plan | None = None
    obstacles: list[str] = field(default_factory=list)
    inputs: list[Need] = field(default_factory=list)
    defaults: list[Need] = field(default_factory=list)
    unused: tuple[str, ...] = ()
    given: dict[str, str] = field(default_factory=dict)
    questions: list[tuple[Question, CoverForm]] = field(default_factory=list)
    carried: list[CoverForm] = field(default_factory=list)

    @property
    def has_data(self) -> bool:
        return bool(self.plan and self.plan.datasets)

    @property
    def names(self) -> dict[str, dict[str, str]]:
        return names_in(self.plan.revisions) if self.plan else {}

    @cached_property
    def overlap(self) -> Overlap | None:
        """Until it is known what a table covers, all of it would seem to be a gap."""
        is_answered = self.plan and all(self.plan.terms.answers(each.key).cover for each, _ in self.questions)
        return overlap_of(self.plan) if self.plan and is_answered else None

    @property
    def unstarted(self) -> list[Unstarted]:
        """A step back that is no recurrence loses only its first value, which need not be reported."""
        if not self.plan:
            return []
        may_skip = self.plan.terms.allow_gaps or self.plan.terms.from_day
        return [each for each in self.plan.survey.unstarted if each.is_recurrence or not may_skip]

    @property
    def lacks_a_start(self) -> bool:
        return any(each.is_recurrence for each in self.unstarted)

    @property
    def lacking(self) -> list[str]:
        return [need.name for need in self.inputs if need.stops_the_run]

    @property
    def lacking_lists(self) -> list[Need]:
        return [need for need in self.inputs if need.stops_the_run and need.kind == "list"]

    @property
    def missing(self) -> list[Need]:
        return [need for need in self.inputs if need.status in ("lacking", "constant")]

    @property
    def present(self) -> list[Need]:
        return [need for need in self.inputs if need not in self.missing]

    @property
    def constants(self) -> list[ConstantRow]:
        """A row for each that was given, even if it is at fault, and for each input that the chosen data lacks."""
        needs = {need.name: need for need in self.inputs + self.defaults}
        # A constant fills rows and adds none, so it is no cure while their list is lacking.
        rowless = {need.keys for need in self.lacking_lists}
        lacking = (needs[name] for name in self.lacking if self.has_data)
        offered = [need.name for need in lacking if need.can_be_constant and need.keys not in rowless]
        return [
            ConstantRow(name, self.given.get(name, ""), needs.get(name)) for name in sorted({*offered, *self.given})
        ]


def likeliest_data(form: RunForm) -> list[str]:
    """The newest dataset that has every input, so that the usual run takes one click."""
    preview = form.preview()
    if not preview.is_valid():
        return []
    for dataset in form.datasets_offered[:_MOST_TRIED]:
        with suppress(SettlementError):
            if not replace(preview.plan(), datasets=[dataset]).survey.lacking:
                return [str(dataset.pk)]
    return []


def needs_of(form: RunForm, user: User) -> Needs:
    def stopped_by(obstacles: list[str]) -> Needs:
        return Needs(obstacles=obstacles, given=form.constants, carried=list(cover_forms_in(form.data).values()))

    if not form.is_valid():
        return stopped_by([str(message) for messages in form.errors.values() for message in messages])
    plan = form.plan()
    try:
        survey = plan.survey
    except SettlementError as error:
        return stopped_by([str(error)])
    inputs = [need for need in survey.needs if need.status != "default"]
    return Needs(
        plan=plan,
        inputs=sorted(inputs, key=lambda need: (_STATUSES.index(need.status), need.for_claims_only)),
        defaults=[need for need in survey.needs if need.status == "default"],
        unused=survey.unused,
        given=form.constants,
        questions=[(question, form_for(question, form.data, user)) for question in plan.questions],
    )
