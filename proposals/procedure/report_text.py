"""The first draft of a Final Recommendation Report, from the record."""

from proposals.committee.models import Motion
from proposals.committee.voting import Tally
from proposals.committee.wording import as_cast, bullets
from proposals.procedure.case import Case
from proposals.register.models import Version
from proposals.register.states import AT_A_MEETING, State
from settlement.calendar import day_of, format_day


def first_draft(case: Case) -> dict[str, str]:
    """Markdown for each section."""
    proposal, version, motion = case.proposal, case.version, case.motion
    assert version
    raised = f"{proposal}, {version.title}, was raised by {proposal.proposer or 'a proposer who is not known'}"
    received = f" and received on {format_day(proposal.received_on)}" if proposal.received_on else ""
    return {
        "recommendation": _recommendation(case, version, motion),
        "background": _paragraphs(
            f"{raised}{received}.",
            f"It raises {proposal.raises} again." if proposal.raises else "",
            _under("Documents affected", version.documents),
            _under("Sections affected", version.sections),
        ),
        "purpose": _paragraphs(version.explanation, _under("Justification", version.justification)),
        "process": _process(case),
        "assessment": _paragraphs(
            _under("Code Objectives furthered", bullets(version.objectives)),
            version.objectives_reason,
            _under("Implication of not implementing it", version.implication),
            _under("Impacts", version.impacts),
        ),
        "vote": _vote(motion) if motion else "",
    }


def _recommendation(case: Case, version: Version, motion: Motion | None) -> str:
    approves = motion.result == Motion.Result.CARRIED if motion else case.proposal.state == State.RECOMMENDED
    verdict = f"The Committee recommends that {version} be {'approved' if approves else 'rejected'}."
    if motion is None:
        return verdict
    how = f"It decided this {Tally.of(motion).manner} at {motion.meeting}, on {format_day(motion.meeting.day)}."
    return _paragraphs(f"{verdict} {how}", _under("Conditions", motion.conditions if approves else ""))


def _process(case: Case) -> str:
    lines = []
    for step in case.steps.exclude(version=None).exclude(target__in=AT_A_MEETING):
        when = format_day(day_of(step.happened_at)) if step.happened_at else "Date not known"
        lines.append(f"{when}: {step.summary}. {step.note}")
    return bullets(lines)


def _vote(motion: Motion) -> str:
    tally = Tally.of(motion)
    return _paragraphs(
        f"The motion was to {motion.get_question_display().lower()}. There were {tally}.",
        bullets(map(as_cast, tally.counted)),
        _under(
            "Dissent",
            bullets(
                f"{each.presence.organisation}: {each.statement.strip() or 'no reason was given.'}"
                for each in tally.dissent
            ),
        ),
    )


def _under(heading: str, text: str) -> str:
    return f"**{heading}**\n\n{text}" if text else ""


def _paragraphs(*texts: str) -> str:
    return "\n\n".join(filter(None, texts))
