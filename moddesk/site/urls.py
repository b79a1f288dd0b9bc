"""Every address. People cite them in minutes and reports, so none may change."""

from django.urls import include, path

from moddesk.api import pages as tokens
from moddesk.site import proposal_pages, result_pages, views
from simulations.evidence import views as evidence
from simulations.results.mounting import mount
from simulations.runs import gathering, scenario_pages, starting, together
from simulations.runs import views as runs

urlpatterns = [
    path("", views.home, name="home"),
    path("api/v1/", include("moddesk.api.urls")),
    path("account/tokens/", tokens.tokens, name="tokens"),
    path("account/tokens/<uuid:key>/revoke/", tokens.revoke, name="token-revoke"),
    path("", include("moddesk.manual.urls")),
    path("", include("moddesk.people.urls")),
    path("", include("moddesk.operating.urls")),
    path("", include("moddesk.notifications.urls")),
    path("", include("moddesk.browsing.urls")),
    path("", include("moddesk.meetings.urls")),
    path("", include("moddesk.entries.urls")),
    path("", include("moddesk.documents.urls")),
    path("", include("proposals.procedure.urls")),
    path("", include("moddesk.trying.urls")),
    path("", include("simulations.datasets.urls")),
    path("", include("simulations.studies.urls")),
    path("", include("moddesk.workbench.urls")),
    path("proposals/<slug:key>/", proposal_pages.overview, name="proposal"),
    path("proposals/<slug:key>/versions/<int:number>/", proposal_pages.version, name="proposal-version"),
    path("proposals/<slug:key>/changes/", proposal_pages.changes, name="proposal-changes"),
    path("proposals/<slug:key>/history/", proposal_pages.history, name="proposal-history"),
    path("proposals/<slug:key>/run/", starting.new, name="run-new"),
    path("proposals/<slug:key>/needs/", gathering.needs, name="needs"),
    path("runs/", runs.runs, name="runs"),
    *mount(result_pages.PAGES, under="runs/<uuid:key>/", name="run", find=runs.find),
    path("scenarios/", scenario_pages.scenarios, name="scenarios"),
    path("scenarios/new/<slug:code>/", scenario_pages.new, name="scenario-new"),
    path("scenarios/<uuid:key>/", scenario_pages.scenario, name="scenario"),
    path("scenarios/<uuid:key>/copy/", scenario_pages.copy, name="scenario-copy"),
    path("scenarios/<uuid:key>/delete/", scenario_pages.delete, name="scenario-delete"),
    path("runs/<uuid:key>/together/", together.together, name="run-together"),
    path("runs/<uuid:key>/again/", starting.again, name="run-again"),
    path("", include("simulations.asking.urls")),
    path("", include("simulations.evidence.urls")),
    path("runs/<uuid:key>/cancel/", runs.cancel, name="run-cancel"),
    *mount(result_pages.OF_EVIDENCE, under="evidence/<uuid:key>/", name="evidence", find=evidence.find),
    *mount(result_pages.OF_EVIDENCE, under="previews/<str:key>/", name="preview", find=evidence.find_preview),
]
