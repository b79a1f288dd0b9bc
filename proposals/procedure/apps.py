from django.apps import AppConfig


class ProcedureConfig(AppConfig):
    name = "proposals.procedure"
    label = "procedure"
