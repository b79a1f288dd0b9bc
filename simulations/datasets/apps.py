from django.apps import AppConfig


class DatasetsConfig(AppConfig):
    name = "simulations.datasets"
    label = "datasets"

    def ready(self) -> None:
        from foundation.jobs.kinds import register
        from simulations.datasets.jobs import READ

        register(READ)
