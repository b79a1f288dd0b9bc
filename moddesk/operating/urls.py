from django.urls import path

from moddesk.operating import views

urlpatterns = [
    path("jobs/", views.overview, name="jobs"),
    path("jobs/<uuid:key>/retry/", views.retry, name="job-retry"),
]
