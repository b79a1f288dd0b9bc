from django.urls import path

from moddesk.browsing import views

urlpatterns = [
    path("codes/", views.codes, name="codes"),
    path("codes/<slug:slug>/", views.code, name="code"),
    path("codes/<slug:slug>/versions/<int:number>/", views.code, name="code-version"),
]
