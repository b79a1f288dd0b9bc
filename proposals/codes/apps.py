from django.apps import AppConfig


class CodesConfig(AppConfig):
    name = "proposals.codes"
    label = "codes"
