from django.apps import AppConfig


class ScenariosConfig(AppConfig):
    name = "simulations.scenarios"
    label = "scenarios"
