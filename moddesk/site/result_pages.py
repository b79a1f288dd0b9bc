"""Every page of a result. Each is served under a run's address and under that of evidence."""

from moddesk.documents import downloads
from simulations.explanations import views as explanations
from simulations.results import views

PAGES = [
    *views.PAGES,
    *downloads.PAGES,
    *explanations.PAGES,
]
