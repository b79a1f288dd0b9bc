import gc
from importlib import import_module

from django.apps import AppConfig


class SiteConfig(AppConfig):
    name = "moddesk.site"
    label = "site"

    def ready(self) -> None:
        import_module("moddesk.site.celery")
        # A check of a draft makes tens of thousands of short-lived objects. By default Python takes those for old
        # ones, and every few keystrokes stops for half a second to walk through all of each cached Code.
        gc.set_threshold(50_000)
