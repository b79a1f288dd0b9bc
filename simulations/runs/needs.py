"""What the run on a form needs of the data, arranged for the page."""

from dataclasses import dataclass, field

from settlement import SettlementError
from settlement.engine.survey import Need
from simulations.runs.forms import RunForm
from simulations.runs.plan import lacking_among

_STATUSES = ("lacking", "scenario", "supplied")


@dataclass(frozen=True, kw_only=True)
class Needs:
    """`obstacles` are the faults that must be mended before the rest can be known."""

    obstacles: list[str] = field(default_factory=list)
    has_data: bool = False
    inputs: list[Need] = field(default_factory=list)
    defaults: list[Need] = field(default_factory=list)
    unused: tuple[str, ...] = ()

    @property
    def lacking(self) -> list[str]:
        return lacking_among(self.inputs)


def needs_of(form: RunForm) -> Needs:
    if not form.is_valid():
        return Needs(obstacles=[str(message) for messages in form.errors.values() for message in messages])
    plan = form.plan()
    try:
        survey = plan.survey()
    except SettlementError as error:
        return Needs(obstacles=[str(error)])
    inputs = [need for need in survey.needs if need.status != "default"]
    return Needs(
        has_data=bool(plan.datasets),
        inputs=sorted(inputs, key=lambda need: (_STATUSES.index(need.status), need.for_claims_only)),
        defaults=[need for need in survey.needs if need.status == "default"],
        unused=survey.unused,
    )
