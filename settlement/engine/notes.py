"""What a reader must know beside a result: all that was assumed, dropped or left out."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np
import polars as pl

from settlement.arrays import NOWHERE
from settlement.calendar import PERIOD, format_time
from settlement.data.inputs.timeline import MICROSECOND
from settlement.data.tables import Note
from settlement.engine.agreement import agreement_of, passed_over
from settlement.engine.limiting import over_the_market
from settlement.engine.plan import lists_in
from settlement.engine.quantities import Quantity, all_needed, member_ranges
from settlement.engine.run import Run
from settlement.engine.sentences import in_words
from settlement.errors import DataError
from settlement.language.findings import Place
from settlement.language.indices import DAY
from settlement.language.symbols import Variable
from settlement.wording import counted, format_amount, listed


def notes(needed: Sequence[Quantity], run: Run) -> list[str]:
    supplied = _supplied(needed)
    return [
        *_on_rules(needed, run),
        *_on_scenario(needed, run),
        *_on_time(needed, run),
        *_on_supplied_figures(needed, run),
        *_on_empty_cells(supplied, run),
        *absent_inputs(needed, run),
        *_on_membership(needed, run),
        *over_the_market(needed, run),
        *(note for index in lists_in(needed) for note in run.market.rows(index).notes),
        *(note for variable in supplied for note in run.evaluator.filled(variable).notes),
        *_on_files(needed, run),
    ]


def is_among(at: Place, places: Sequence[Place]) -> bool:
    return any((at.file, at.paragraph) == (place.file, place.paragraph) for place in places)


def _on_rules(needed: Sequence[Quantity], run: Run) -> Iterator[str]:
    """The warnings that bear on the figures."""
    places = [formula.at for each in needed for formula in each.formulas]
    for finding in (*(each for rules in run.plan.rules for each in rules.findings), *run.plan.scenario_findings):
        at = Place(finding.file, finding.paragraph, finding.line)
        if finding.code in ("unit-mismatch", "shadowed-index") and is_among(at, places):
            yield f"{finding.paragraph or at} ran as it is written, despite a warning. {finding.message}"


def _on_scenario(needed: Sequence[Quantity], run: Run) -> Iterator[str]:
    lines, used = run.plan.lines, set(needed)
    targets = [line.proposal.variable.key for line in lines]
    for number, (line, quantities) in enumerate(zip(lines, run.plan.sides.lines, strict=True), 1):
        if not used.intersection(quantities):
            continue
        read = {each.variable.key for each in all_needed(quantities)} - {targets[number - 1]}
        late = [str(key) for key in dict.fromkeys(targets[number:]) if key in read]
        order = f" It keeps the value that {listed(late)} had before a later line set that." if late else ""
        yield f"On both sides, the scenario sets {line.text}{'.' + order if order else ''}"


def _on_time(needed: Sequence[Quantity], run: Run) -> Iterator[str]:
    timeline = run.market.timeline
    if run.cut:
        yield f"The data was cut to the time from {format_time(run.cut[0])} up to {format_time(run.cut[1])}."
    indices = dict.fromkeys(index for each in needed for index in each.indices() if index.is_temporal)
    for index in dict.fromkeys([DAY, *(each for each in indices if each.kind == "time")] if indices else ()):
        members = timeline[index]
        held, lengths = np.diff(members.offsets), (members.ends - members.starts) // (PERIOD // MICROSECOND)
        for member in np.flatnonzero(held < lengths).tolist():
            name = timeline.name(index, member).split(" ", 1)[1]
            partial = f"{name[0].upper()}{name[1:]} is {'a partial day' if index == DAY else 'partial'}"
            yield f"{partial}: the data covers {held[member]:,} of its {lengths[member]:,} periods."


def _on_supplied_figures(needed: Sequence[Quantity], run: Run) -> Iterator[str]:
    """Columns that hold a calculated variable."""
    sources_of = run.plan.binding.sources_of
    supplied = (each for each in needed if each.variable.formulas and sources_of(each.variable))
    if standing_in := list(dict.fromkeys(str(each) for each in supplied if each.stands_in)):
        yield f"The data's own figures stand in for the formulas of {listed(standing_in)}."
    for variable, baseline in passed_over(needed, run):
        files = listed(dict.fromkeys(source.keyed.table.source for source in sources_of(variable)), most=3)
        said = f"{variable.key} was calculated, and not taken from {files}, since the change or the scenario moves it."
        yield f"{said} {_agreement(baseline, run)}" if baseline else said


def _agreement(baseline: Quantity, run: Run) -> str:
    try:
        found = agreement_of(baseline, run)
    except DataError as error:
        return f"Its figures could not be compared with the baseline's: {error}"
    is_out = found.matching < found.compared and baseline.variable.type.kind == "number"
    widest = f", and is at most {format_amount(found.widest, baseline.variable.unit)} out" if is_out else ""
    return f"The baseline matches {found.matching:,} of the {counted(found.compared, 'figure')} given{widest}."


def _on_empty_cells(supplied: Sequence[Variable], run: Run) -> Iterator[str]:
    for variable in supplied:
        filled = run.evaluator.filled(variable)
        if filled.given and filled.defaulted and variable.key not in run.plan.constants:
            default = in_words(variable.default, "")
            share = f"{filled.defaulted:,} of {counted(filled.size, 'value')}"
            yield f"{variable.key} took its default of {default} for {share}, which the data leaves empty."


def absent_inputs(needed: Sequence[Quantity], run: Run, *, most: int | None = None) -> Iterator[str]:
    """Those for which the data has no value at all, so that their defaults stood everywhere."""
    absent: dict[tuple[str, int], dict[str, None]] = defaultdict(dict)
    for variable in _supplied(needed):
        filled = run.evaluator.filled(variable)
        if filled.defaulted and not filled.given and variable.key not in run.plan.constants:
            absent[in_words(variable.default, ""), filled.defaulted][str(variable.key)] = None
    for (default, count), names in absent.items():
        values = counted(count, "value") + (" of each" if len(names) > 1 else "")
        lacking = listed(names, joiner="or", most=most)
        yield f"The data has no {lacking}, so the default of {default} was taken for {values}."


def _on_membership(needed: Sequence[Quantity], run: Run) -> Iterator[str]:
    """Containers with no member, over which every sum is zero, and members that no such sum reaches."""
    entities = run.market.entities
    for index, container in member_ranges(needed):
        members = entities.containers(index, container)[:-1]
        empty = np.bincount(members[members != NOWHERE], minlength=entities.count(container)) == 0
        cure = f"If that is wrong, add a table with {index.key} and {container.key} columns."
        if names := listed(entities.names(container).filter(pl.Series(empty)), most=10):
            yield f"The data puts no {index.description} in {names}, so sums over their members are 0. {cure}"
        if names := listed(entities.names(index).filter(pl.Series(members == NOWHERE)), most=10):
            yield f"The data puts {names} in no {container.description}, so sums over its members omit them. {cure}"


def _on_files(needed: Sequence[Quantity], run: Run) -> Iterator[str]:
    binding = run.plan.binding
    for variable in _supplied(needed):
        for source in binding.sources_of(variable):
            if source.column != variable.key.name:
                yield f"{source} was read as {variable.key}{f', in {variable.unit}' if variable.unit else ''}."
    yield from (note.text for note in notes_of_tables(needed, run) if not note.is_caveat)
    yield from binding.unused
    yield from binding.dataset.notes


def notes_of_tables(needed: Sequence[Quantity], run: Run) -> Iterator[Note]:
    """Those on the columns and lists that were used."""
    binding = run.plan.binding
    read = {keyed: set[str]() for index in lists_in(needed) for keyed in binding.tables_of(index)}
    for source in (source for variable in _supplied(needed) for source in binding.sources_of(variable)):
        read.setdefault(source.keyed, set()).add(source.column)
    for keyed, columns in read.items():
        yield from (note for note in keyed.table.notes if not note.columns or columns.intersection(note.columns))
    for variable in _supplied(needed):
        yield from (Note(text, is_caveat=True) for text in run.evaluator.filled(variable).caveats)


def _supplied(needed: Sequence[Quantity]) -> list[Variable]:
    return list(dict.fromkeys(each.variable for each in needed if each.is_data))
