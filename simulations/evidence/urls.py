"""The pages of its results are mounted by the site, which alone knows them all."""

from django.urls import path

from simulations.evidence import views

urlpatterns = [
    path("runs/<uuid:key>/publish/", views.publish, name="run-publish"),
    path("evidence/", views.listing, name="evidence-list"),
    path("evidence/<uuid:key>/again/", views.again, name="evidence-again"),
    path("evidence/<uuid:key>/withdraw/", views.withdraw, name="evidence-withdraw"),
]
