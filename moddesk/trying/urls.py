from django.urls import path

from moddesk.trying import calculator, counterexamples

urlpatterns = [
    path("proposals/<slug:key>/calculator/", calculator.page, name="calculator"),
    path("proposals/<slug:key>/counterexample/", counterexamples.page, name="counterexample"),
]
