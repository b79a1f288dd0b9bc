from django.urls import path

from simulations.asking import views

urlpatterns = [
    path("proposals/<slug:key>/ask/", views.ask, name="request-new"),
    path("requests/", views.listing, name="requests"),
    path("requests/<uuid:key>/", views.asked, name="request"),
    path("requests/<uuid:key>/withdraw/", views.withdraw, name="request-withdraw"),
]
