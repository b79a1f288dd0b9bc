from django.apps import AppConfig


class DocumentsConfig(AppConfig):
    name = "moddesk.documents"
    label = "documents"

    def ready(self) -> None:
        from foundation.jobs.kinds import register
        from moddesk.documents.orders import MAKE

        register(MAKE)
