from django.apps import AppConfig


class RegisterConfig(AppConfig):
    name = "proposals.register"
    label = "register"
