"""What proposals were found to do, for the pages that lead to their results."""

from typing import Any

from django.db.models import Exists, OuterRef

from foundation.accounts.models import Reader
from proposals.register.drafting import Drafting
from proposals.register.models import Proposal, Version
from simulations.results.breakdowns import shares_of
from simulations.results.charts import shares_chart
from simulations.runs.models import Run
from simulations.runs.showing import showing_of

# Each is checked and charted whenever the home page is opened.
MOST_SHOWN = 6


def showcase(reader: Reader) -> list[dict[str, Any]]:
    """The latest few proposals whose newest version has a result that the reader may see, real ones first."""
    newer = Version.objects.filter(
        setting_aside=None, proposal=OuterRef("version__proposal"), number__gt=OuterRef("version__number")
    )
    runs = Run.objects.visible_to(reader).plain().filter(~Exists(newer), result__isnull=False)
    proposals = Proposal.objects.filter(pk__in=runs.values("version__proposal")).select_related("code", "proposer")
    latest = proposals.order_by("is_example", "-created_at")[:MOST_SHOWN]
    return [_entry(reader, each) for each in sorted(latest, key=lambda each: (each.is_example, each.created_at))]


def _entry(reader: Reader, proposal: Proposal) -> dict[str, Any]:
    version = proposal.version
    drafting = Drafting(version.base, version) if version and version.base and version.text else None
    return {"proposal": proposal, "drafting": drafting} | headline(reader, version)


def headline(reader: Reader, version: Version | None) -> dict[str, Any]:
    runs = Run.objects.visible_to(reader).filter(version=version).for_listing()
    run = runs.headline()
    shares = next(iter(shares_of(showing_of(run, reader), run.result.headline)), None) if run else None
    return {
        "run": run,
        "other_readings": runs.other_readings(run) if run else [],
        "shares": shares,
        "chart": shares_chart(shares, most=4) if shares else None,
    }
