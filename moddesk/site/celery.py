"""The Celery app."""

from celery import Celery

app = Celery("moddesk", include=["foundation.jobs.tasks"])
app.config_from_object("django.conf:settings", namespace="CELERY")
# The current app is kept for each thread, and the web server's threads would otherwise get a blank one.
app.set_default()
