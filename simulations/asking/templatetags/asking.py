"""For the pages of evidence, whose app lies below this one."""

from django import template

from simulations.asking.actions import may_ask

register = template.Library()
register.filter("may_ask", may_ask)
