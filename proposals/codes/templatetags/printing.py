from typing import Any

from django import template
from django.utils.safestring import SafeString

from proposals.codes import markup
from proposals.codes.legend import Legend, legend_of
from proposals.codes.models import CodeVersion
from proposals.codes.typesetting import typeset
from settlement import RuleBook
from settlement.language.rulebook import Paragraph

register = template.Library()
register.filter("typeset", typeset)


@register.simple_tag
def legend(version: CodeVersion, amendment: RuleBook | None = None) -> Legend:
    return legend_of(version).amended_by(amendment) if amendment else legend_of(version)


@register.filter
def paragraph_numbered(book: RuleBook, number: str) -> Paragraph | None:
    return next((each for each in book.paragraphs if each.number == number), None)


@register.filter
def printed(paragraph: Paragraph, legend: Legend) -> SafeString:
    """It leaves out the declarations, so `where` must follow it."""
    return markup.render(paragraph.body, legend)


@register.inclusion_tag("codes/where.html")
def where(paragraph: Paragraph | None, legend: Legend) -> dict[str, Any]:
    meanings = legend.where(paragraph) if paragraph else []
    return {
        "variables": [(each, legend.address(each.name)) for each in meanings if not each.name.is_index],
        "indices": [each for each in meanings if each.name.is_index],
        "paragraph": paragraph,
    }
