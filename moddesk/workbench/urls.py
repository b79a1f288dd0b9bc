from django.urls import path

from moddesk.workbench import live, pages

urlpatterns = [
    path("workbench/check/", live.check, name="workbench-check"),
    path("workbench/complete/", live.complete, name="workbench-complete"),
    path("codes/<slug:slug>/paragraphs/<number:number>/propose/", pages.propose, name="propose"),
    path("proposals/<slug:key>/versions/<int:number>/readings/new/", pages.reading, name="reading-new"),
]
