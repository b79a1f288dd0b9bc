from django.apps import AppConfig


class RunsConfig(AppConfig):
    name = "simulations.runs"
    label = "runs"

    def ready(self) -> None:
        from foundation.jobs.kinds import register
        from simulations.runs.jobs import CALCULATE

        register(CALCULATE)
