"""Evidence on pages whose apps lie below it, or beside it."""

from typing import Any

from django import template

from foundation.accounts.models import Reader
from proposals.register.models import Version
from simulations.evidence.models import Evidence
from simulations.evidence.reading import showings_of
from simulations.runs.models import Run

register = template.Library()


@register.inclusion_tag("evidence/on_version.html", takes_context=True)
def evidence_on(context: template.RequestContext, version: Version | None) -> dict[str, Any]:
    reader = context.request.user
    evidence = Evidence.objects.visible_to(reader).filter(version=version).for_listing()
    return {"entries": showings_of(evidence, reader)}


@register.filter
def may_open_run(reader: Reader, evidence: Evidence) -> bool:
    return Run.objects.visible_to(reader).filter(pk=evidence.run_id).exists()
