from django.apps import AppConfig


class RegisterConfig(AppConfig):
    name = "proposals.register"
    label = "register"

    def ready(self) -> None:
        from proposals.register import moderation  # noqa: F401
