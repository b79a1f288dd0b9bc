"""The copy of a run that is published. Below everything, it is built from a list of what may go in.

So whatever is added to a run's findings stays out of evidence until it is named here.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from proposals.codes.checking import rules_of
from settlement import RuleBook, Rules
from settlement.calendar import format_days
from settlement.engine.sentences import in_words, total_of
from settlement.language.indices import BUILT_IN
from settlement.wording import format_result, is_money, listed, rounded
from simulations.evidence.choices import Choices
from simulations.evidence.owners import groups_of
from simulations.evidence.studies import copy_of_study, publishable_studies
from simulations.runs.findings import OWNED, Claim, Findings, Outcome, store_table
from simulations.runs.interaction import interactions_in
from simulations.runs.jobs import recipe_of
from simulations.runs.models import Run
from simulations.runs.provenance import Provenance
from simulations.runs.showing import Detail
from simulations.runs.terms import Terms

# These hold every participant's rows. Only those that are `OWNED` go in, since a reader is confined in no other.
_OWN_TABLES = ("participants", "entities", "values", "largest", "changes", "entity-components")
_ABSENT = re.compile(r"The data has no (?P<names>.+), so the default of (?P<default>.+) was taken for .+")


def copy_of(run: Run, detail: Detail, choices: Choices) -> dict[str, Any]:
    groups = groups_of(run.result.headline) if choices.studies and not choices.withholds_groups else None
    places = set() if groups is None else set(groups.filter(grouping="jurisdiction")["group"])
    studies = [
        copy_of_study(each, detail, shows_assumptions=choices.shows_assumptions, jurisdictions=places)
        for each in publishable_studies(run).filter(pk__in=choices.studies)
    ]
    return _central_case(run, detail, choices) | {"studies": studies}


def _central_case(run: Run, detail: Detail, choices: Choices) -> dict[str, Any]:
    whole = Provenance.of(run)
    if detail == Detail.EVERYTHING:
        frozen = replace(whole, data=tuple(replace(each, is_current=True) for each in whole.data or ()))
        return {
            "findings": run.result.findings.as_json(),
            "provenance": frozen.as_json(),
            "recipe": recipe_of(run),
            "interactions": [each.sentence for each in interactions_in(run)],
        }
    provenance = Provenance(
        drafting=whole.drafting,
        baseline=whole.baseline,
        alongside=whole.alongside,
        is_made_up=whole.is_made_up,
        labels=whole.labels,
        ran_by=whole.ran_by,
        ran_at=whole.ran_at,
        engine_version=whole.engine_version,
        language_version=whole.language_version,
        terms=_assumptions(run.terms) if choices.shows_assumptions else None,
    )
    findings = _findings(run, detail, choices)
    return {"findings": findings.as_json(), "provenance": provenance.as_json(), "recipe": None, "interactions": []}


def _assumptions(terms: Terms) -> Terms:
    return Terms(
        scenario=terms.scenario,
        constants=terms.constants,
        from_day=terms.from_day,
        to_day=terms.to_day,
        cut_start=terms.cut_start,
        cut_end=terms.cut_end,
        allow_gaps=terms.allow_gaps,
    )


def _findings(run: Run, detail: Detail, choices: Choices) -> Findings:
    whole, terms, shows_assumptions = run.result.findings, run.terms, choices.shows_assumptions
    outcomes = tuple(_outcome(each, detail, withholds_groups=choices.withholds_groups) for each in whole.outcomes)
    sentence = _sentence(whole.headline, is_partial=bool(terms.chosen))
    # The rule books are public, so their words are taken from them and not from the run.
    sides = _rules_of(run)
    written = dict.fromkeys(text for rules in sides for text in rules._caveats)
    caveats = [*run.cautions, *(text for text in written if any(each.startswith(text) for each in whole.caveats))]
    # A scenario's lines may read an input that nothing else does, and its name would hint at them.
    if shows_assumptions or not terms.scenario:
        caveats += _absent_inputs(whole, sides)
    withheld = {
        "the totals by jurisdiction and the like": "groups" in {*whole.headline.tables} - {*outcomes[0].tables},
        "the scenario": terms.scenario and not shows_assumptions,
        "the constants that were assumed": terms.constants and not shows_assumptions,
        "which participants or units it is limited to": terms.chosen,
        "caveats on the data or the assumptions": len(caveats) < len(whole.caveats),
        "how the proposals interact": run.alongside,
        "why the total does not change": whole.no_change,
        "the notes": whole.notes,
        "where claims fail": any(claim.failures for claim in whole.claims),
        "the check against settled amounts": whole.agreements,
    }
    return Findings(
        sentence=sentence,
        totals_sentence=sentence,
        outcomes=outcomes,
        claims=tuple(_claim(each) for each in whole.claims),
        caveats=tuple(caveats),
        withheld=tuple(phrase for phrase, applies in withheld.items() if applies),
    )


def _sentence(outcome: Outcome, *, is_partial: bool) -> str:
    """It gives the days that the data covers, but not those on which anything changed, nor for how many."""
    change, days = rounded(outcome.figures["difference"], outcome.unit), outcome.dates
    amount, name = format_result(abs(change), outcome.unit), outcome.description or outcome.variable
    step = next((index.description for index in BUILT_IN if index.key == outcome.time), "")
    name = total_of(name, outcome.unit, outcome.table("over-time"), step)
    if not change:
        what = f"leaves {name} the same in total"
    elif (mean := outcome.mean_difference) is not None:
        what = f"{'raises' if mean > 0 else 'lowers'} the average of {name} by {format_result(abs(mean), outcome.unit)}"
    elif is_money(outcome.unit) and (outcome.entity or "participants" in outcome.tables):
        what = f"leaves participants {amount} {'better' if change > 0 else 'worse'} off in {name}"
    else:
        what = f"{'raises' if change > 0 else 'lowers'} {name} by {amount}"
    when = f" {'on' if days[0] == days[1] else 'from'} {format_days(*days)}" if days else ""
    return f"{'For part of the market only, the' if is_partial else 'The'} proposal {what}{when}."


def _rules_of(run: Run) -> list[Rules]:
    sides = (run.proposal_books, run.baseline_books)
    return [rules_of(*(RuleBook.parse(book["text"], name=book["name"]) for book in books)) for books in sides]


def _absent_inputs(whole: Findings, sides: list[Rules]) -> Iterator[str]:
    """Why a total may be zero. Only a name and a default that the rules declare go in, and no count."""
    variables = (each for rules in sides for each in rules._symbols.variables.values())
    declared = {(str(each.key), in_words(each.default, "")) for each in variables if each.default is not None}
    for found in filter(None, map(_ABSENT.fullmatch, whole.caveats)):
        said, default = re.split(", | or ", found["names"]), found["default"]
        if names := [name for name in said if (name, default) in declared]:
            lacking = listed(names, joiner="or") + (", among other inputs" if len(names) < len(said) else "")
            yield f"The data has no {lacking}, so the default of {default} was taken."


def _claim(claim: Claim) -> Claim:
    reason = None if claim.tested else "This data does not test it."
    return Claim(text=claim.text, tested=claim.tested, failures=claim.failures, example="", reason=reason)


def _outcome(outcome: Outcome, detail: Detail, *, withholds_groups: bool) -> Outcome:
    own = _OWN_TABLES if detail == Detail.OWN else ()
    tables = {name: outcome.tables[name] for name in own if name in OWNED and name in outcome.tables}
    if not withholds_groups and (groups := groups_of(outcome)) is not None:
        tables["groups"] = store_table(groups)
    return Outcome(
        position=outcome.position,
        variable=outcome.variable,
        description=outcome.description,
        unit=outcome.unit,
        keys=outcome.keys,
        totals=outcome.totals,
        counted=outcome.counted,
        left_out=outcome.left_out,
        entity=outcome.entity,
        noun=outcome.noun,
        days=outcome.days,
        period_variable=outcome.period_variable,
        tables=tables,
    )
