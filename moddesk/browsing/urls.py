from django.urls import path, register_converter

from moddesk.browsing import configuring, loads, reading
from moddesk.browsing.addresses import NumberConverter

register_converter(NumberConverter, "number")

urlpatterns = [
    path("codes/", reading.codes, name="codes"),
    path("codes/new/", configuring.new, name="code-new"),
    path("codes/<slug:slug>/", reading.code, name="code"),
    path("codes/<slug:slug>/chapters/<number:name>/", reading.chapter, name="chapter"),
    path("codes/<slug:slug>/paragraphs/<number:number>/", reading.paragraph, name="paragraph"),
    path("codes/<slug:slug>/equations/", reading.equations, name="code-equations"),
    path("codes/<slug:slug>/text.md", reading.download, name="code-download"),
    path("codes/<slug:slug>/versions/", reading.versions, name="code-versions"),
    path("codes/<slug:slug>/versions/<int:number>/", reading.code, name="code-version"),
    path("codes/<slug:slug>/versions/<int:number>/call-off/", loads.call_off, name="code-call-off"),
    path("codes/<slug:slug>/load/", loads.load, name="code-load"),
    path("codes/<slug:slug>/settings/", configuring.settings, name="code-settings"),
    path("codes/<slug:slug>/settings/edit/", configuring.edit, name="code-settings-edit"),
    path("code-pictures/<slug:name>/", reading.picture, name="code-picture"),
]
