from importlib import import_module

from django.apps import AppConfig


class SiteConfig(AppConfig):
    name = "moddesk.site"
    label = "site"

    def ready(self) -> None:
        import_module("moddesk.site.celery")
