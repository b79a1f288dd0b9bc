"""What must go wherever a result's figures go, as plain text for Word, Excel and a README."""

from collections.abc import Iterator

from django.utils.text import capfirst

from moddesk.notifications.addresses import absolute
from settlement.calendar import format_day, format_days, format_time
from settlement.wording import counted, listed
from simulations.results.summary import closeness_of, share_where_it_fails
from simulations.runs.caveats import caveats_of
from simulations.runs.findings import Agreement, Claim, Outcome
from simulations.runs.interaction import interactions_in
from simulations.runs.showing import Showing
from simulations.runs.terms import Terms


def cautions(showing: Showing) -> Iterator[str]:
    """Those of the result's page, and then what that page shows in other ways."""
    provenance = showing.provenance
    yield from map(str, caveats_of(showing))
    if "Assumed constants" in provenance.labels:
        yield "A constant is assumed for an input that the data lacks."
    if rates := [name_of(each) for each in showing.outcomes if each.mean_difference is not None]:
        yield f"The totals of {listed(rates)} are sums of rates, and not averages."
    if provenance.terms and provenance.terms.chosen:
        yield f"It reports only {listed(provenance.terms.chosen, most=6)}, and not the whole market."


def standing(showing: Showing) -> str:
    """What must be read before any figure, where it is not simply a run or standing evidence."""
    if "viewpoint" in showing.extra:
        return "This is a preview of evidence, and has not been published."
    evidence = showing.extra.get("evidence")
    return "This evidence has been withdrawn. Do not rely on it." if evidence and evidence.is_withdrawn else ""


def interactions(showing: Showing) -> list[str]:
    """For several proposals that were run together, a sentence on each outcome."""
    if run := showing.extra.get("run"):
        return [each.sentence for each in interactions_in(run)]
    return list(showing.extra.get("interactions", ()))


def verdict(claim: Claim, showing: Showing) -> tuple[str, str]:
    """A word, and what it rests on."""
    tested = counted(claim.tested, "case")
    if not claim.tested:
        return "Not tested", claim.reason or ""
    if not claim.failures:
        return "Holds", f"No failure in the {tested} that this data tests."
    sentences = f"It fails in {claim.failures:,} of the {tested} tested.", claim.example
    return "Fails", " ".join(filter(None, [*sentences, share_where_it_fails(claim, showing.headline)]))


def agreements(showing: Showing) -> Iterator[str]:
    return (f"{name_of(each)}: {closeness_of(each)}" for each in showing.findings.agreements)


def name_of(figure: Outcome | Agreement) -> str:
    return f"{figure.description} {figure.variable}".strip()


def what_was_run(showing: Showing) -> dict[str, str]:
    """Each label with its lines. One that does not apply is empty."""
    provenance, dates = showing.provenance, showing.headline.dates
    data = (f"{used}{' (made up)' if used.is_made_up else ''}\nSHA-256 {used.hash}" for used in provenance.data or ())
    withheld = "There is one, and it is withheld" if "Scenario" in provenance.labels else "None"
    books = {side: [book["name"] for book in (showing.recipe or {}).get(side, ())] for side in ("proposal", "baseline")}
    return {
        "Proposal": ", amended by ".join(books["proposal"]) or str(showing),
        "Baseline": ", amended by ".join(books["baseline"]) or capfirst(provenance.baseline),
        "Data": "\n".join(data) or ("Made up, and withheld" if showing.is_made_up else "Withheld"),
        "Days covered": format_days(*dates) if dates else "",
        "Scenario": (provenance.terms and provenance.terms.scenario) or withheld,
        **(_terms(provenance.terms) if provenance.terms else {}),
        "Gaps": "Allowed" if "Gaps allowed" in provenance.labels else "Not allowed",
        "Run by": f"{provenance.ran_by}, at {format_time(provenance.ran_at)}",
        "Versions": f"Engine {provenance.engine_version}, language {provenance.language_version}",
        "Published": _published(showing),
        "Its page": absolute(showing.address),
    }


def _published(showing: Showing) -> str:
    if not (evidence := showing.extra.get("evidence")):
        return "It is a private run, and not published evidence"
    audience = "everyone" if evidence.is_public else "the Committee only"
    return f"To {audience}, at {format_time(evidence.published_at)}"


def _terms(terms: Terms) -> dict[str, str]:
    first = format_day(terms.from_day) if terms.from_day else "the start of the data"
    last = format_day(terms.to_day) if terms.to_day else "the end of the data"
    cut = [format_time(moment) for moment in (terms.cut_start, terms.cut_end) if moment]
    return {
        "Constants": "\n".join(f"{name} is {value}" for name, value in terms.constants.items()),
        "Limited to": listed(terms.chosen),
        "Days reported": f"From {first} to {last}" if terms.from_day or terms.to_day else "",
        "Data cut": f"From {' up to '.join(cut)}" if cut else "",
    }
