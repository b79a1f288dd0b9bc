from django import template

from simulations.runs.showing import sentence_of

register = template.Library()
register.filter("sentence", sentence_of)
