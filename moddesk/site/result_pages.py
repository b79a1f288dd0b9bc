"""Every page of a result. Each is served under a run's address and under that of evidence."""

from moddesk.documents import downloads
from simulations.evidence import study_pages
from simulations.explanations import views as explanations
from simulations.results import views

PAGES = [
    *views.PAGES,
    *downloads.PAGES,
    *explanations.PAGES,
]
# A run's studies have addresses of their own, but those that are published lie under the evidence.
OF_EVIDENCE = [*PAGES, *study_pages.PAGES]
