from django.apps import AppConfig


class EntriesConfig(AppConfig):
    name = "moddesk.entries"
    label = "entries"

    def ready(self) -> None:
        from foundation.jobs.kinds import register
        from moddesk.entries.zipped.jobs import READ

        register(READ)
