"""What a row of a procedure's table is, and the form that gathers what it needs and carries it out."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Any, ClassVar, Protocol

from django import forms

from foundation.accounts.models import User
from foundation.events.history import Detail
from proposals.procedure.case import Case, Party
from proposals.procedure.models import Step
from proposals.register.history import Audience, When
from proposals.register.states import State

# Says what stands in the way, and how to clear it.
Need = Callable[[Case], str | None]


class Page(Protocol):
    def get_absolute_url(self) -> str: ...


@dataclass(frozen=True)
class Done:
    """What a step did, for the history. `to` is its target where the table gives several.

    `due_on` is the day by which the next step is due. `records` are those that this one is about, and `onward` is
    where its user goes next, if not to the proposal. With no `audience`, it is not in this proposal's history.
    """

    summary: str
    note: str = ""
    to: State | None = None
    at: When = None
    due_on: date | None = None
    audience: Audience | None = Audience.EVERYONE
    records: dict[str, Any] = field(default_factory=dict)
    details: dict[str, Detail] = field(default_factory=dict)
    onward: Page | None = None


class StepForm(forms.Form):
    """Its docstring is shown to the user. Only `perform` may call `apply`."""

    can_be_undone: ClassVar[bool] = True
    # What its button says, where the step's own name would not tell what pressing it does.
    button: ClassVar[str] = ""
    # Fields that a page fills only as a reminder, and that are never taken as answered.
    must_be_chosen: ClassVar[tuple[str, ...]] = ()
    initial: dict[str, Any]

    def __init__(self, case: Case, data: Mapping[str, Any] | None = None, files: Any = None) -> None:
        super().__init__(data, files, label_suffix="")
        assert isinstance(case.reader, User)
        self.case, self.proposal, self.code, self.by = case, case.proposal, case.code, case.reader
        self.prepare()

    @property
    def explanation(self) -> str:
        return " ".join((self.__doc__ or "").split())

    def prepare(self) -> None:
        """Fits the fields to the proposal."""

    def defaults(self, given: Mapping[str, Any]) -> dict[str, Any]:
        """The answers that a page starts with, for a program that has `given` only some."""
        shown = (each for each in self.visible_fields() if each.name not in (*given, *self.must_be_chosen))
        return {each.name: each.initial for each in shown if each.initial is not None}

    def catch_up(self, name: str) -> None:
        """Brings a hidden field up to date once the user has been told that it was stale, so that they can go on."""
        self.data = {each: self.data[each] for each in self.data} | {name: self.initial[name]}

    def apply(self) -> Done:
        """Writes the step's records, and sets the proposal's dates. A `ValidationError` undoes it all."""
        raise NotImplementedError

    @classmethod
    def undo(cls, step: Step, case: Case, by: User) -> None:
        """Sets the step's records aside. The proposal's own fields are already as they were."""


@dataclass(frozen=True)
class Transition:
    """With no `targets`, the state stays as it is.

    It is offered only where `only_if` holds. It is then shown with any of its `needs` that are not met. An `aside` is
    in the history, but is no `Step`, so a correction passes over it. A `minor` one is seldom what a reader came to
    do, so a page gives it a link and not a button.
    """

    name: str
    label: str
    sources: Collection[State]
    targets: Sequence[State]
    who: Party
    form: type[StepForm]
    needs: Sequence[Need] = ()
    only_if: Callable[[Case], object] = lambda case: True
    aside: bool = False
    minor: bool = False

    def is_offered(self, case: Case) -> bool:
        return case.proposal.state in self.sources and bool(case.parties & self.who) and bool(self.only_if(case))

    def unmet(self, case: Case) -> Iterator[str]:
        return filter(None, (need(case) for need in self.needs))
