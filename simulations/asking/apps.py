from django.apps import AppConfig


class AskingConfig(AppConfig):
    name = "simulations.asking"
    label = "asking"
