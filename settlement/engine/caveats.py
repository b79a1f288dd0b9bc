"""What could make a result's figures mean something other than they seem to, and so stands beside them."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from settlement.calendar import format_days
from settlement.engine.fast.values import TRUE
from settlement.engine.notes import absent_inputs, is_among, notes_of_tables
from settlement.engine.plan import lists_in
from settlement.engine.quantities import Quantity
from settlement.engine.results import Outcome
from settlement.engine.run import Run
from settlement.engine.sentences import in_words
from settlement.language import syntax
from settlement.language.rulebook import natural_key
from settlement.language.spelling import suggestion
from settlement.language.units import FLAG
from settlement.wording import counted, listed

# A list may well have no row for some hours. A whole day without one, at either end, suggests a short table.
_QUIET_PERIODS = 46


def caveats(needed: Sequence[Quantity], headline: Outcome, run: Run) -> list[str]:
    of_files = (note.text for note in notes_of_tables(needed, run) if note.is_caveat)
    # A default that stood everywhere is the likeliest reason for a zero.
    of_zeros = () if headline.baseline and headline.difference else absent_inputs(needed, run, most=2)
    of_rules = *_caveats_of_rules(needed, run), *_stray_formulas(needed, run)
    of_user = *_assumptions(needed, run), *_idle_scenario_lines(needed, run)
    return list(dict.fromkeys([*of_user, *of_rules, *_short_lists(needed, run), *of_files, *of_zeros]))


def _assumptions(needed: Sequence[Quantity], run: Run) -> Iterator[str]:
    inputs = {each.variable.key: each.variable for each in needed if each.is_data and each.variable.is_input}
    for key, value in run.plan.constants.items():
        filled = run.evaluator.filled(inputs[key]) if key in inputs else None
        if filled and filled.defaulted:
            where = f"for {counted(filled.defaulted, 'value')} that the data lacks" if filled.given else "throughout"
            yield f"Assumed: {inputs[key].description}, {key}, is {in_words(value, inputs[key].unit)} {where}."
        else:
            yield f"The constant for {key} has no effect on the totals: the data gives it, or they do not need it."


def _caveats_of_rules(needed: Sequence[Quantity], run: Run) -> list[str]:
    """Those on an amendment as a whole, and those of each paragraph whose formulas or lists were used."""
    paragraphs: dict[str, list[str]] = defaultdict(list)
    lists = {index.name for index in lists_in(needed)}
    for rules in reversed(run.plan.rules):
        places = [formula.at for each in needed if not each.line for formula in each.formulas]
        places += [
            each.at
            for each in rules._statements
            if isinstance(each, syntax.IndexDeclaration) and each.index.name in lists
        ]
        for caveat in (each for each in rules._statements if isinstance(each, syntax.Caveat)):
            if caveat.at.paragraph is None or is_among(caveat.at, places):
                paragraphs[caveat.text] += filter(None, [caveat.at.paragraph])
    return [
        f"{text} ({listed(sorted(set(numbers), key=natural_key))})" if numbers else text
        for text, numbers in paragraphs.items()
    ]


def _idle_scenario_lines(needed: Sequence[Quantity], run: Run) -> Iterator[str]:
    for line, quantities in zip(run.plan.lines, run.plan.sides.lines, strict=True):
        used = set(needed).intersection(quantities)
        conditions = [each.part(condition, FLAG) for each in used if (condition := each.formulas[0].condition)]
        if not used:
            yield f"The scenario line {line.text} has no effect, since the result does not depend on what it sets."
        elif conditions and not any((run.evaluator.values(each).flat == TRUE).any() for each in conditions):
            cure = "Check its names and dates."
            yield f"The scenario line {line.text} sets nothing, since its condition is never true. {cure}"


def _stray_formulas(needed: Sequence[Quantity], run: Run) -> Iterator[str]:
    """A formula whose left side is misspelt belongs to no variable, but may be a case of one that was used."""
    names = {each.variable.key.name for each in needed if each.variable.key.role == "value"}
    for rules in run.plan.rules:
        for formula in (each for each in rules._statements if isinstance(each, syntax.Formula)):
            if not rules._symbols.named(formula.target.name) and (meant := suggestion(formula.target.name, names)):
                yield f"The formula for {formula.target} in {formula.at} did not run, as that is not declared.{meant}"


def _short_lists(needed: Sequence[Quantity], run: Run) -> Iterator[str]:
    timeline = run.market.timeline
    for index in lists_in(needed):
        if all(keyed.table.cover for keyed in run.plan.binding.tables_of(index)):
            continue
        extent = run.market.rows(index).extent
        if not len(run.market.rows(index)):
            yield f"The data's table of each {index.key} has no rows, so every list was taken to be empty."
        elif max(extent.start, len(timeline) - extent.stop) >= _QUIET_PERIODS:
            yield (
                f"The data gives a {index.key} only for {format_days(*timeline.days(extent.start, extent.stop))}, and "
                "there was taken to be none at any other time. If its table is cut short, cut the data to match."
            )
