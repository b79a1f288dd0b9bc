"""Every address. People cite them in minutes and reports, so none may change."""

from django.contrib.auth.views import LoginView, LogoutView
from django.urls import path

from moddesk.site import views
from proposals.codes import views as codes
from simulations.datasets import views as datasets
from simulations.runs import starting
from simulations.runs import views as runs

urlpatterns = [
    path("", views.home, name="home"),
    path("sign-in/", LoginView.as_view(template_name="site/sign_in.html"), name="sign-in"),
    path("sign-out/", LogoutView.as_view(), name="sign-out"),
    path("codes/", codes.codes, name="codes"),
    path("codes/<slug:slug>/", codes.code, name="code"),
    path("codes/<slug:slug>/versions/<int:number>/", codes.code, name="code-version"),
    path("proposals/<slug:key>/", views.proposal, name="proposal"),
    path("proposals/<slug:key>/run/", starting.new, name="run-new"),
    path("datasets/", datasets.datasets, name="datasets"),
    path("datasets/new/", datasets.upload, name="dataset-new"),
    path("datasets/<uuid:key>/", datasets.dataset, name="dataset"),
    path("datasets/<uuid:key>/files/<uuid:upload_key>/", datasets.download, name="upload-download"),
    path("datasets/<uuid:key>/publish/", datasets.publish, name="dataset-publish"),
    path("datasets/<uuid:key>/withdraw/", datasets.withdraw, name="dataset-withdraw"),
    path("runs/", runs.runs, name="runs"),
    path("runs/<uuid:key>/", runs.run, name="run"),
    path("runs/<uuid:key>/again/", starting.again, name="run-again"),
    path("runs/<uuid:key>/outcomes/<int:position>/<slug:table>.csv", runs.download, name="run-download"),
    path("runs/<uuid:key>/publish/", runs.publish, name="run-publish"),
    path("runs/<uuid:key>/withdraw/", runs.withdraw, name="run-withdraw"),
]
