from django import template

from foundation.accounts.models import Reader
from settlement.studies import sentences
from simulations.runs.models import Run
from simulations.studies.models import Study, StudyQuerySet

register = template.Library()

register.filter("percent", sentences.percent)


@register.simple_tag
def studies_of(run: Run, reader: Reader) -> StudyQuerySet:
    # Most runs have none, and this is much the quicker question.
    if not run.studies.exists():
        return Study.objects.none()
    return Study.objects.visible_to(reader).filter(run=run).select_related("conclusion")
