from django.urls import path, register_converter

from moddesk.browsing import views
from moddesk.browsing.addresses import NumberConverter

register_converter(NumberConverter, "number")

urlpatterns = [
    path("codes/", views.codes, name="codes"),
    path("codes/<slug:slug>/", views.code, name="code"),
    path("codes/<slug:slug>/versions/<int:number>/", views.code, name="code-version"),
    path("codes/<slug:slug>/paragraphs/<number:number>/", views.paragraph, name="paragraph"),
]
