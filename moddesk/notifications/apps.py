from django.apps import AppConfig


class NotificationsConfig(AppConfig):
    name = "moddesk.notifications"
    label = "notifications"

    def ready(self) -> None:
        from foundation.jobs.kinds import register
        from moddesk.notifications.sending import SEND

        register(SEND)
