"""The words in which a register gives a proposal's status."""

from moddesk.entries.spreadsheet.cells import CellError, words
from proposals.codes.models import Code
from proposals.register.states import State
from settlement.data.values.columns import quoted

UNPUBLISHED = (State.DRAFT, State.SUBMITTED, State.RETURNED)

_OTHER_WORDS = {
    State.RECEIVED: ("new", "raised", "new proposal"),
    State.WORKING_GROUP: ("wg", "deferred working group", "working group convened"),
    State.CONSULTATION: ("in consultation", "out for consultation", "under consultation"),
    State.RECOMMENDED: ("recommended", "recommended approval", "recommend for approval"),
    State.NOT_RECOMMENDED: ("not recommended", "recommended rejection", "recommend for rejection"),
    State.AWAITING_DECISION: (
        "awaiting decision",
        "pending ra decision",
        "ra decision pending",
        "frr sent",
        "with ras",
    ),
    State.FURTHER_WORK: ("further work", "further work required", "further consideration"),
    State.APPROVED: ("approved", "ra approved", "effective", "implemented", "approved and implemented"),
    State.REJECTED: ("rejected", "ra rejected"),
    State.SPURIOUS: ("spurious", "deemed spurious"),
}
_STATES = {words(str(state.label)): state for state in State}
_STATES |= {each: state for state, others in _OTHER_WORDS.items() for each in others}

# These rest on a meeting, a vote or a consultation that is held here. Each gives way to a state from which to go on.
_NEAREST = {State.ON_AGENDA: State.RECEIVED, State.VOTING: State.RECEIVED, State.REPORT_IN_REVIEW: State.NOT_KNOWN}


def state_in(text: str) -> State:
    said = words(text)
    if state := _STATES.get(said) or _STATES.get(said.removeprefix("ra decision ")):
        return state
    raise CellError(
        f"{quoted(text)} is not a status that is known here. Write one such as Received, Deferred, Withdrawn, "
        "Recommended for Approval or RA Decision: Approved, or leave it empty."
    )


def nearest(state: State, code: Code) -> State:
    """The state in which a past proposal with this status can be entered."""
    if state == State.CONSULTATION:
        return State.DEFERRED if code.has_committee else State.TIMETABLED
    return _NEAREST.get(state, state)
