from django.urls import path

from proposals.procedure.views import papers, steps

urlpatterns = [
    path("proposals/<slug:key>/steps/<slug:name>/", steps.step, name="step"),
    path("steps/<uuid:key>/correct/", steps.correct, name="correct"),
    path("consultations/<uuid:key>/", papers.consultation, name="consultation"),
    path("responses/<uuid:key>/attachment/", papers.response_attachment, name="response-attachment"),
    path("reports/<uuid:key>/", papers.report, name="report"),
]
