"""What a reader could work out about a rival from evidence, in words for its publisher."""

from collections.abc import Iterator, Mapping

from settlement.engine.results import SIDES
from settlement.wording import counted, listed, rounded
from simulations.evidence.choices import Choices
from simulations.evidence.groups import FEWEST, OTHERS
from simulations.evidence.owners import (
    GROUPINGS,
    groups_of,
    members_of_totals,
    named_in,
    owned_rows,
    owners_by_name,
    shares_in,
)
from simulations.evidence.studies import publishable_studies, warnings_of_study
from simulations.evidence.subtraction import beside_earlier_evidence
from simulations.runs.findings import Outcome
from simulations.runs.models import Run
from simulations.runs.showing import Detail

# A figure that can be estimated more closely than this is as good as known.
_CLOSE = 0.1
_QUOTES = (('"', '"'), ("“", "”"))


def warnings_of(run: Run, choices: Choices) -> list[str]:
    if choices.detail == Detail.EVERYTHING:
        return list(_of_everything(run))
    found = [each for outcome in run.result.findings.outcomes for each in _of_totals(outcome, choices)]
    names = {each: each for each in run.terms.chosen} | owners_by_name(run.result.findings)
    found += beside_earlier_evidence(run, withholds_groups=choices.withholds_groups)
    found += _of_drafting(run, names)
    found += _of_scenario(run, names) if choices.shows_assumptions else ()
    if rivals := [each for each in named_in(choices.title, names) if names[each] != str(run.organisation)]:
        found.append(f"The title names {listed(rivals)}, and it goes into emails and feeds.")
    for study in publishable_studies(run).filter(pk__in=choices.studies):
        found += warnings_of_study(study, shows_assumptions=choices.shows_assumptions)
    return list(dict.fromkeys(found))


def precautions_of(run: Run, choices: Choices) -> list[str]:
    """What is merged or left out without being asked, for readers who are not given everything."""
    if Detail.TOTALS not in choices.details:
        return []
    outcomes = () if choices.withholds_groups else run.result.findings.outcomes
    found = [each for outcome in outcomes for each in _of_groups(outcome)]
    if named := named_in(run.terms.scenario, owners_by_name(run.result.findings)):
        found.append(
            f"The scenario names {listed(named, most=3)}. If somebody asked you to run it, they know its lines "
            "even where you withhold them."
        )
    return found


def _of_everything(run: Run) -> Iterator[str]:
    if private := [f"“{revision}”" for revision in run.revisions if not revision.is_public]:
        yield (
            f"Readers will see every participant's figures, and can download all of {listed(private)}, "
            "even the tables that this run did not use."
        )


def _of_totals(outcome: Outcome, choices: Choices) -> Iterator[str]:
    rows, name = owned_rows(outcome), outcome.description or outcome.variable
    if rows is None:
        yield f"{name} is not split by participant, so it cannot be checked for whose figures it holds."
        return
    if rows["owner"].has_nulls():
        yield (
            f"The data does not say who owns some of the units in {name}. Each is taken for a "
            "different participant, so a total may be one company's without a warning here."
        )
    for total, members in members_of_totals(outcome, withholds_groups=choices.withholds_groups).items():
        shares = shares_in(members)
        sides: dict[str, list[str]] = {}
        for side in SIDES:
            if exposure := _exposure(shares[side], outcome.unit, has_own_rows=choices.detail == Detail.OWN):
                sides.setdefault(exposure, []).append(side)
        for exposure, names in sides.items():
            cure = " You can leave out the totals by jurisdiction, fuel and unit type." if total else ""
            yield f"In the {listed(names)} of {f'{name} {total}'.strip()}, {exposure}.{cure}"


def _exposure(figures: Mapping[str, float], unit: str, *, has_own_rows: bool = False) -> str:
    sizes = {owner: abs(figure) for owner, figure in figures.items() if rounded(figure, unit)}
    own = "the rows that it is shown" if has_own_rows else "its own figure"
    match sorted(sizes, key=lambda owner: -sizes[owner]):
        case [only]:
            return f"the total is the figure of {only} alone"
        case [first, second]:
            return f"only {first} and {second} count, so each can subtract {own} and learn the other's"
        case [first, second, *rest] if sum(sizes[each] for each in rest) < _CLOSE * sizes[first]:
            return f"{second} can subtract {own} and learn that of {first} to within {_CLOSE:.0%}"
    return ""


def _of_drafting(run: Run, names: dict[str, str]) -> Iterator[str]:
    """A rival may have written it, and can spread one unit's input over everybody's figures."""
    texts = "\n".join(book["text"] for book in (*run.proposal_books[1:], *run.baseline_books[1:]))
    if quoted := [name for name in names if any(f"{left}{name}{right}" in texts for left, right in _QUOTES)]:
        yield f"The drafting picks out {listed(quoted, most=5)} by name, so a total could be made to reveal its data."


def _of_scenario(run: Run, names: dict[str, str]) -> Iterator[str]:
    for number, line in enumerate(run.terms.scenario.splitlines(), 1):
        # A formula picks out a unit by a quoted key, whether or not that unit is in the outcome.
        if any(left in line for left, _ in _QUOTES) or named_in(line, names):
            yield f"Line {number} of the scenario seems to name a unit or a participant: {line.strip()}"


def _of_groups(outcome: Outcome) -> Iterator[str]:
    rows, groups = owned_rows(outcome), groups_of(outcome)
    if rows is None:
        return
    for grouping in (each for each in GROUPINGS if each in rows.columns):
        names = set(rows[grouping].drop_nulls())
        shown = set() if groups is None else set(groups.filter(grouping=grouping)["group"])
        about = f"{outcome.description or outcome} by {grouping.replace('_', ' ')}"
        few = f"fewer than {counted(FEWEST, 'participant')}"
        if names and not shown:
            yield f"{about} is left out, since it would give a figure of {few}."
        elif merged := sorted(names - shown):
            yield f"{about} puts {listed(merged)} in “{OTHERS}”, so that no group's figure is that of {few}."
