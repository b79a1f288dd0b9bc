from django import template

from simulations.runs.caveats import caveats_of

register = template.Library()
register.filter("caveats", caveats_of)
