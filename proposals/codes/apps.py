from django.apps import AppConfig


class CodesConfig(AppConfig):
    name = "proposals.codes"
    label = "codes"

    def ready(self) -> None:
        from foundation.jobs.kinds import register
        from proposals.codes.conversions import CONVERT

        register(CONVERT)
