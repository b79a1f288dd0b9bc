from django.apps import AppConfig


class StudiesConfig(AppConfig):
    name = "simulations.studies"
    label = "studies"

    def ready(self) -> None:
        from foundation.jobs.kinds import register
        from simulations.studies.jobs import CONCLUDE, EXPLORE

        register(EXPLORE)
        register(CONCLUDE)
