from django.apps import AppConfig


class NotificationsConfig(AppConfig):
    name = "moddesk.notifications"
    label = "notifications"
