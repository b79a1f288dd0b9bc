from django.apps import AppConfig


class CommitteeConfig(AppConfig):
    name = "proposals.committee"
    label = "committee"
