import re

from django import template
from django.utils.html import format_html_join
from django.utils.safestring import SafeString

from foundation.accounts.models import Reader
from settlement.studies import sentences
from simulations.runs.models import Run
from simulations.studies.models import Study, StudyQuerySet

register = template.Library()

register.filter("percent", sentences.percent)


@register.filter
def unbroken(sentence: str) -> SafeString:
    """A browser may end a line between an amount and its sign, which would make a loss read as a gain."""
    pieces = re.split(r"([+-][€£$]\S+)", sentence)
    pairs = zip(pieces[::2], [*pieces[1::2], ""], strict=True)
    return format_html_join("", '{}<span class="figure">{}</span>', pairs)


@register.simple_tag
def studies_of(run: Run, reader: Reader) -> StudyQuerySet:
    return Study.objects.visible_to(reader).filter(run=run).select_related("conclusion")
