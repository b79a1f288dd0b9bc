from django.apps import AppConfig


class ApiConfig(AppConfig):
    name = "moddesk.api"
    label = "api"
