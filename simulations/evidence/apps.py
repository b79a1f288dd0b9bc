from django.apps import AppConfig


class EvidenceConfig(AppConfig):
    name = "simulations.evidence"
    label = "evidence"
