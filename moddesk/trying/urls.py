from django.urls import path

from moddesk.trying import calculator, counterexamples, examples

urlpatterns = [
    path("proposals/<slug:key>/calculator/", calculator.page, name="calculator"),
    path("proposals/<slug:key>/counterexample/", counterexamples.page, name="counterexample"),
    path("proposals/<slug:key>/draft/examples/new/", examples.save, name="example-save"),
    path("proposals/<slug:key>/draft/examples/remove/", examples.remove, name="example-remove"),
]
