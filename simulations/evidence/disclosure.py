"""What a reader could work out about a rival from evidence, in words for its publisher."""

from collections.abc import Iterator, Mapping
from itertools import product

from settlement.engine.results import SIDES
from settlement.wording import counted, listed, rounded
from simulations.evidence.choices import Choices
from simulations.evidence.groups import FEWEST, OTHERS
from simulations.evidence.models import Evidence
from simulations.evidence.owners import GROUPINGS, Shares, groups_of, owned_rows, shares_in_totals
from simulations.evidence.studies import publishable_studies, warnings_of_study
from simulations.runs.findings import Outcome
from simulations.runs.models import Run
from simulations.runs.showing import Detail

# A figure that can be estimated more closely than this is as good as known.
_CLOSE = 0.1


def warnings_of(run: Run, choices: Choices) -> list[str]:
    if choices.detail == Detail.EVERYTHING:
        return list(_of_everything(run))
    found = [each for outcome in run.result.findings.outcomes for each in _of_totals(outcome, choices.detail)]
    found += _of_earlier_evidence(run)
    found += _of_scenario(run) if choices.shows_assumptions else ()
    for study in publishable_studies(run).filter(pk__in=choices.studies):
        found += warnings_of_study(study, shows_assumptions=choices.shows_assumptions)
    return list(dict.fromkeys(found))


def precautions_of(run: Run) -> list[str]:
    """What is merged or left out without being asked, for readers who are not given everything."""
    return [each for outcome in run.result.findings.outcomes for each in _of_groups(outcome)]


def _of_everything(run: Run) -> Iterator[str]:
    if private := [f"“{revision}”" for revision in run.revisions if not revision.is_public]:
        yield (
            f"Readers will see every participant's figures, and can download all of {listed(private)}, "
            "even the tables that this run did not use."
        )


def _of_totals(outcome: Outcome, detail: Detail) -> Iterator[str]:
    rows = owned_rows(outcome)
    if rows is None:
        yield f"{outcome.description} is not split by participant, so it cannot be checked for whose figures it holds."
        return
    if rows["owner"].has_nulls():
        yield (
            f"The data does not say who owns some of the units in {outcome.description}. Each is taken for a "
            "different participant, so a total may be one company's without a warning here."
        )
    for total, shares in shares_in_totals(outcome).items():
        sides: dict[str, list[str]] = {}
        for side in SIDES:
            if exposure := _exposure(shares[side], outcome.unit, has_own_rows=detail == Detail.OWN):
                sides.setdefault(exposure, []).append(side)
        for exposure, names in sides.items():
            yield f"In the {listed(names)} of {f'{outcome.description} {total}'.strip()}, {exposure}."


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


def _of_earlier_evidence(run: Run) -> Iterator[str]:
    """Withdrawn evidence counts too, since its readers may have kept it."""
    # Another organisation's run is not ours to look into, and can share only public data with this one.
    on_same_data = Evidence.objects.filter(
        organisation=run.organisation, run__inputs__revision__dataset__in=run.datasets
    )
    ours = [(outcome, shares_in_totals(outcome)) for outcome in run.result.findings.outcomes]
    for earlier in on_same_data.exclude(run=run).distinct().select_related("run__result"):
        for other in earlier.run.result.findings.outcomes:
            theirs = shares_in_totals(other)
            for outcome, totals in (each for each in ours if each[0].unit == other.unit):
                # A run that is limited to some units may have a total that is all but one of the other's groups.
                pairs = (pair for pair in product(totals, theirs) if len({*pair} - {""}) < 2)
                apart = (_told_apart(totals[mine], theirs[its], other.unit) for mine, its in pairs)
                if owners := next(filter(None, apart), None):
                    yield (
                        f"Subtracting the evidence “{earlier}”, which is already published on the same data, leaves "
                        f"a figure of {outcome.description} for {listed(owners)} alone."
                    )


def _told_apart(ours: Shares, theirs: Shares, unit: str) -> list[str]:
    """The one or two owners by whom a side of one total differs from a side of the other, if there are such."""
    for mine, its in product(ours.values(), theirs.values()):
        apart = {owner: mine.get(owner, 0) - its.get(owner, 0) for owner in sorted({*mine, *its})}
        owners = [owner for owner, figure in apart.items() if figure and rounded(figure, unit)]
        if 0 < len(owners) < FEWEST and any(mine.values()) and any(its.values()):
            return owners
    return []


def _of_scenario(run: Run) -> Iterator[str]:
    names = set(run.terms.chosen)
    for rows in map(owned_rows, run.result.findings.outcomes):
        if rows is not None:
            names |= {str(name) for key in (rows.columns[0], "participant", "owner") for name in rows[key] if name}
    for number, line in enumerate(run.terms.scenario.splitlines(), 1):
        # A formula picks out a unit by a quoted key, whether or not that unit is in the outcome.
        if '"' in line or any(name.casefold() in line.casefold() for name in names):
            yield f"Line {number} of the scenario seems to name a unit or a participant: {line.strip()}"


def _of_groups(outcome: Outcome) -> Iterator[str]:
    rows, groups = owned_rows(outcome), groups_of(outcome)
    if rows is None:
        return
    for grouping in (each for each in GROUPINGS if each in rows.columns):
        names = set(rows[grouping].drop_nulls())
        shown = set() if groups is None else set(groups.filter(grouping=grouping)["group"])
        about = f"{outcome.description} by {grouping.replace('_', ' ')}"
        few = f"fewer than {counted(FEWEST, 'participant')}"
        if names and not shown:
            yield f"{about} is left out, since it would give a figure of {few}."
        elif merged := sorted(names - shown):
            yield f"{about} puts {listed(merged)} in “{OTHERS}”, so that no group's figure is that of {few}."
