from django.urls import path

from simulations.studies import starting, views

urlpatterns = [
    path("runs/<uuid:key>/sweep/", starting.new, name="study-sweep"),
    path("runs/<uuid:key>/monte-carlo/", starting.new, {"is_drawn": True}, name="study-draws"),
    path("studies/<uuid:key>/", views.study, name="study"),
    path("studies/<uuid:key>/again/", starting.again, name="study-again"),
    path("studies/<uuid:key>/cancel/", views.cancel, name="study-cancel"),
    path("studies/<uuid:key>/points/<int:position>/run/", views.open_point, name="study-point"),
    path("studies/<uuid:key>/<slug:table>.csv", views.download, name="study-download"),
]
