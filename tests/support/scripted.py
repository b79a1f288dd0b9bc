"""A kind of job whose child process a test can hold up, kill or make fail. All else about it is real."""

from pathlib import Path

from django.conf import settings

from foundation.events.history import record
from foundation.events.models import Event
from foundation.jobs.kinds import Kind, register
from foundation.jobs.models import Job
from tests.support import scripted_child


def _work(job, workspace):
    reply = workspace.ask(scripted_child.work, {"folder": str(_folder(job.pk))})
    answer = workspace.keep(reply["file"])
    return lambda: record("scripted.done", job, by=None, answer=answer, folder=reply["folder"])


def _folder(job_id):
    return Path(settings.HOME, "scripts", str(job_id))


SCRIPTED = Kind("tests.scripted", work=_work, failed=lambda job: record("scripted.failed", job, by=None))
register(SCRIPTED)


class Scripted:
    """A test's view of one such job."""

    def __init__(self, job_id):
        self.id = job_id

    def follow(self, script):
        _folder(self.id).mkdir(parents=True)
        (_folder(self.id) / "script").write_text(script)

    def release(self):
        (_folder(self.id) / "go").touch()

    def update(self, **fields):
        Job.objects.filter(pk=self.id).update(**fields)

    @property
    def row(self):
        return Job.objects.get(pk=self.id)

    @property
    def children(self):
        """The process ID of each child that has been started for it."""
        path = _folder(self.id) / "children"
        return list(map(int, path.read_text().split())) if path.exists() else []

    @property
    def events(self):
        return list(Event.objects.filter(subject_id=self.id).values_list("kind", flat=True))
