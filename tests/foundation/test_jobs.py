"""The job mechanism, with real child processes, real transactions and Celery's broker in memory."""

import io
import os
import signal
from dataclasses import replace
from datetime import timedelta
from pathlib import Path

import pytest
from django.db import OperationalError, connection, transaction
from django.utils import timezone

from foundation.events.history import record
from foundation.events.models import Event
from foundation.jobs import database, workspace
from foundation.jobs.attempts import attempt, stopping
from foundation.jobs.child import RefusalError
from foundation.jobs.deaths import hold_lock
from foundation.jobs.files import read_stored, store
from foundation.jobs.kinds import KINDS
from foundation.jobs.models import DEAD_AFTER, Job, Worker
from foundation.jobs.processes import Child, child_kept_warm, dismiss_idle
from foundation.jobs.queue import RESEND_AFTER, cancel, enqueue, sweep
from moddesk.site.celery import app
from settlement import limits
from tests.support import scripted_child
from tests.support.processes import PATIENCE_SECONDS, eventually, is_alive
from tests.support.scripted import SCRIPTED, Scripted
from tests.support.threads import at_once, in_background

pytestmark = pytest.mark.django_db(transaction=True)

SECOND = timedelta(seconds=1)


def take_messages():
    """Empty the queue, and give the job that each message named."""
    with app.connection_for_read() as broker, broker.SimpleQueue("moddesk", no_ack=True) as queue:
        return [queue.get_nowait().payload[0][0] for _ in range(len(queue))]


@pytest.fixture
def submit(proposer):
    jobs = []

    def submit(script="answer"):
        jobs.append(Scripted(enqueue(SCRIPTED, proposer.organisation).pk))
        jobs[-1].follow(script)
        return jobs[-1]

    take_messages()
    yield submit
    for job in jobs:
        job.release()


@pytest.fixture
def replace_work(monkeypatch):
    return lambda work: monkeypatch.setitem(KINDS, SCRIPTED.name, replace(SCRIPTED, work=work))


def start(job):
    """Begin an attempt at a job that waits, and give its future once the child is at work."""
    future = in_background(attempt, job.id)
    eventually(lambda: job.row.progress == 0.25)
    return future


def sweep_after(wait):
    sweep(now=timezone.now() + wait)


def test_a_job_is_done_in_a_child_process_and_leaves_only_its_result(submit):
    job = submit()
    attempt(job.id)

    row, details = job.row, Event.objects.get().details
    assert (row.state, row.attempts, row.progress, row.claim) == ("done", 1, 1, None)
    assert read_stored(details["answer"]) == b"42"
    assert job.children not in ([], [os.getpid()])
    assert not Path(details["folder"]).exists()


def test_a_child_does_one_job_after_another_whatever_they_print_or_refuse(submit, finish_jobs):
    jobs = [submit(script) for script in ("print", "refuse", "answer")]
    finish_jobs()
    assert [job.row.state for job in jobs] == ["done", "failed", "done"]
    assert jobs[0].children == jobs[1].children == jobs[2].children


def test_cancelling_kills_the_child_and_the_job_is_never_tried_again(submit):
    job = submit("wait")
    future = start(job)
    assert cancel(job.row)
    future.result(PATIENCE_SECONDS)
    attempt(job.id)
    assert (job.row.state, job.events, list(map(is_alive, job.children))) == ("cancelled", [], [False])
    assert not cancel(job.row)


def test_a_child_that_has_grown_large_is_not_kept(submit, finish_jobs):
    job = submit("grow")
    finish_jobs()
    assert (job.row.state, is_alive(job.children[0])) == ("done", False)


def test_a_child_that_dies_between_jobs_costs_the_next_no_attempt(submit, finish_jobs):
    first = submit()
    finish_jobs()
    os.kill(first.children[0], signal.SIGKILL)
    os.waitid(os.P_PID, first.children[0], os.WEXITED | os.WNOWAIT)
    second = submit()
    finish_jobs()
    assert (second.row.state, second.row.attempts) == ("done", 1)


def test_a_worker_hears_of_a_job_only_once_it_is_committed(submit):
    with transaction.atomic():
        job = submit()
        assert take_messages() == []
    assert take_messages() == [str(job.id)]


def test_a_job_that_is_rolled_back_is_never_heard_of(submit):
    with transaction.atomic():
        job = submit()
        transaction.set_rollback(True)
    attempt(job.id)

    assert take_messages() == job.children == []


def test_of_workers_that_race_for_a_job_one_does_it(submit):
    job = submit()
    at_once(lambda: attempt(job.id), threads=8)

    assert (job.row.attempts, len(job.children), job.events) == (1, 1, ["scripted.done"])


def test_a_message_that_comes_again_during_or_after_the_work_does_nothing(submit):
    job = submit("wait")
    first = start(job)
    attempt(job.id)
    job.release()
    first.result(PATIENCE_SECONDS)
    attempt(job.id)

    assert (job.row.attempts, len(job.children), job.events) == (1, 1, ["scripted.done"])


def test_a_lost_message_is_sent_again_but_not_at_every_sweep(submit):
    job = submit()
    take_messages()
    job.update(sent_at=timezone.now() - RESEND_AFTER)

    sweep(now=job.row.sent_at + RESEND_AFTER - SECOND)
    assert take_messages() == []
    sweep(now=job.row.sent_at + RESEND_AFTER)
    assert take_messages() == [str(job.id)]
    sweep(now=job.row.sent_at + SECOND)
    assert take_messages() == []


def test_the_sweep_leaves_alone_jobs_that_have_ended(submit):
    done, failed = submit(), submit("refuse")
    attempt(done.id)
    attempt(failed.id)
    take_messages()
    sweep_after(timedelta(days=1))

    assert (done.row.state, failed.row.state, take_messages()) == ("done", "failed", [])


def test_a_long_job_keeps_its_claim_by_its_heartbeat(submit):
    job = submit("wait")
    work = start(job)
    long_ago = timezone.now() - 2 * DEAD_AFTER
    job.update(created_at=long_ago, sent_at=long_ago, heartbeat_at=long_ago)
    eventually(lambda: job.row.heartbeat_at > long_ago)
    sweep(now=job.row.heartbeat_at + DEAD_AFTER - SECOND)
    job.release()
    work.result(PATIENCE_SECONDS)

    assert (job.row.state, job.row.attempts) == ("done", 1)


def test_a_worker_that_was_taken_for_dead_kills_its_child_and_another_does_the_job(submit):
    job = submit("wait")
    first = start(job)
    take_messages()
    sweep_after(2 * DEAD_AFTER)
    first.result(PATIENCE_SECONDS)

    assert not is_alive(job.children[0])
    assert (job.row.state, job.row.progress, take_messages()) == ("waiting", 0, [str(job.id)])
    job.release()
    attempt(job.id)
    assert (job.row.attempts, job.events) == (2, ["scripted.done"])


@pytest.mark.parametrize("ending", [lambda job: lambda: record("stale", job, by=None), lambda job: 1 / 0])
def test_a_worker_that_has_lost_its_claim_cannot_end_the_attempt_of_the_next(submit, replace_work, ending):
    job, second = submit("wait"), []

    def be_overtaken(row, workspace):
        replace_work(SCRIPTED.work)
        sweep_after(2 * DEAD_AFTER)
        second.append(start(job))
        return ending(row)

    replace_work(be_overtaken)
    attempt(job.id)

    assert (job.row.state, job.events) == ("running", [])
    job.release()
    second[0].result(PATIENCE_SECONDS)
    assert job.events == ["scripted.done"]


def test_a_job_whose_heartbeat_dies_on_the_third_attempt_fails(submit):
    job = submit()
    job.update(state="running", attempts=3, heartbeat_at=timezone.now())
    sweep_after(DEAD_AFTER + SECOND)

    assert (job.row.state, job.events) == ("failed", ["scripted.failed"])
    assert "interrupted 3 times" in job.row.failure


def test_a_job_whose_child_is_killed_is_tried_again(submit):
    job = submit("wait")
    first = start(job)
    os.kill(job.children[0], signal.SIGKILL)
    first.result(PATIENCE_SECONDS)
    assert (job.row.state, job.events) == ("waiting", [])

    job.release()
    attempt(job.id)
    assert (job.row.attempts, job.events) == (2, ["scripted.done"])


def test_a_job_whose_child_is_always_killed_fails_after_three_attempts(submit, finish_jobs):
    job = submit("die")
    finish_jobs()

    assert (job.row.state, len(job.children), job.events) == ("failed", 3, ["scripted.failed"])
    assert "interrupted 3 times, perhaps for want of memory" in job.row.failure


def test_a_worker_that_is_stopped_puts_its_job_back_and_costs_it_no_attempt(submit):
    job, later = submit("wait"), submit()
    work = start(job)
    stopping.set()
    try:
        work.result(PATIENCE_SECONDS)
        attempt(later.id)
    finally:
        stopping.clear()

    assert [(each.row.state, each.row.attempts) for each in (job, later)] == [("waiting", 0)] * 2
    assert not is_alive(job.children[0])
    assert later.children == []


@pytest.mark.parametrize(
    ("script", "failure", "cures"),
    [
        ("refuse", "There are gaps.", {"allow_gaps": True}),
        ("reject data", "Row 2 of a\ufffdb\ufffd.csv is not a number.", {}),
        ("exhaust memory", "This needs more memory than the site has. Try it with less data.", {}),
    ],
)
def test_a_refusal_reaches_the_user_and_is_not_tried_again(submit, finish_jobs, script, failure, cures):
    job = submit(script)
    finish_jobs()

    assert (job.row.state, job.row.failure, job.row.cures) == ("failed", failure, cures)
    assert (len(job.children), job.events) == (1, ["scripted.failed"])


def test_a_fault_goes_to_the_log_and_the_user_is_told_where_to_find_it(submit, finish_jobs, caplog):
    job = submit("crash")
    finish_jobs()

    assert (job.row.state, len(job.children)) == ("failed", 1)
    assert str(job.id) in job.row.failure
    assert str(job.id) in caplog.text
    assert "secret" not in job.row.failure
    assert "a secret of the server's" in caplog.text


def test_a_job_past_the_time_limit_is_stopped(submit, monkeypatch):
    monkeypatch.setattr(workspace, "TIME_LIMIT", SECOND)
    job = submit("wait")
    attempt(job.id)

    assert "stopped at the limit" in job.row.failure
    assert not any(map(is_alive, job.children))


@pytest.mark.parametrize(
    ("module", "limit", "value"), [(workspace, "TIME_LIMIT", -SECOND), (limits, "JOB_MEMORY_BYTES", 1)]
)
def test_work_with_no_child_is_stopped_at_the_same_limits(tmp_path, monkeypatch, module, limit, value):
    beats = []
    desk = workspace.Workspace(tmp_path, beats.append)
    desk.pulse()()
    monkeypatch.setattr(module, limit, value)
    with pytest.raises(RefusalError, match="stopped at the limit"):
        desk.pulse()()
    assert beats == [None]


@pytest.mark.skipif(connection.vendor != "postgresql", reason="SQLite has no server to end a transaction.")
def test_a_worker_that_hangs_in_a_transaction_loses_its_locks_and_not_its_job(submit, proposer, monkeypatch):
    def hang():
        record("tested", proposer, by=None)
        # This waits for the lock that the line above took.
        at_once(lambda: record("overtook", proposer, by=None), threads=1)
        record("tested", proposer, by=None)

    monkeypatch.setattr(database, "DEAD_AFTER", SECOND / 2)
    monkeypatch.setitem(KINDS, SCRIPTED.name, replace(SCRIPTED, work=lambda job, workspace: hang))
    job = submit()
    database.limit_silence(connection)
    attempt(job.id)

    kinds = list(Event.objects.filter(subject_id=proposer.pk).values_list("kind", flat=True))
    assert (job.row.state, kinds) == ("waiting", ["overtook"])


def test_a_job_past_the_memory_limit_is_stopped_and_the_next_is_done(submit, finish_jobs, monkeypatch):
    monkeypatch.setattr(limits, "JOB_MEMORY_BYTES", 300_000_000)
    job = submit("hoard")
    finish_jobs()
    monkeypatch.undo()
    following = submit()
    finish_jobs()

    assert job.row.failure == "This was stopped at the limit of 0.3 GB of memory. Try it with less data."
    assert (list(map(is_alive, job.children)), following.row.state) == ([False], "done")


def test_a_child_that_is_kept_for_one_folder_answers_again_after_passing_a_limit(tmp_path, monkeypatch):
    desk = workspace.Workspace(tmp_path, lambda progress: None, Child())
    try:
        (tmp_path / "script").write_text("wait")
        monkeypatch.setattr(limits, "JOB_MEMORY_BYTES", 1)
        with pytest.raises(RefusalError, match="GB of memory"):
            desk.ask(scripted_child.work, {"folder": str(tmp_path)})
        monkeypatch.undo()
        (tmp_path / "script").write_text("answer")
        assert desk.ask(scripted_child.work, {"folder": str(tmp_path)})["file"] == "answer"
    finally:
        desk.child.kill()


def test_the_sweep_takes_jobs_at_once_from_a_worker_that_has_let_go_of_its_lock_and_from_no_other(submit, settings):
    alive, dead, elsewhere = workers = [Worker.objects.create().pk for _ in range(3)]
    jobs = [submit() for _ in workers]
    for job, worker in zip(jobs, workers, strict=True):
        job.update(state="running", attempts=1, worker=worker, heartbeat_at=timezone.now())
    hold_lock(alive)
    for name in (dead, "stray"):
        (settings.HOME / f"workers/{name}.lock").touch()
    take_messages()
    sweep(now=jobs[0].row.heartbeat_at)

    assert ([job.row.state for job in jobs], take_messages()) == (["running", "waiting", "running"], [str(jobs[1].id)])
    assert set(Worker.objects.values_list("pk", flat=True)) == {alive, elsewhere}


def test_a_child_is_warm_before_the_first_job_and_after_one_that_spends_it(submit, finish_jobs, tmp_path, monkeypatch):
    warmed = tmp_path / "warmed"
    warmed.touch()
    (tmp_path / "slow.py").write_text(f"import os; print(os.getpid(), file=open({str(warmed)!r}, 'a'), flush=True)")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    dismiss_idle()
    with child_kept_warm("slow"):
        for number, script in enumerate(("grow", "answer")):
            [warm] = eventually(lambda number=number: warmed.read_text().split()[number:])
            job = submit(script)
            finish_jobs()
            assert job.children == [int(warm)]
    assert not is_alive(int(warm))


def test_a_result_that_fails_half_way_through_publishing_leaves_no_part(submit, replace_work):
    replace_work(lambda row, workspace: lambda: (record("half", row, by=None), 1 / 0))
    job = submit()
    attempt(job.id)

    assert (job.row.state, job.events) == ("failed", ["scripted.failed"])


def test_a_job_that_needs_a_damaged_file_says_what_to_do(submit, replace_work, files_folder):
    digest = store(io.BytesIO(b"100"))
    (files_folder / digest[:2] / digest).write_bytes(b"101")
    replace_work(lambda row, workspace: workspace.fetch(digest))
    job = submit()
    attempt(job.id)

    assert "has been altered. Upload the data again" in job.row.failure


def test_a_job_that_loses_the_database_is_tried_again(submit, replace_work):
    def lose_the_database(row, workspace):
        replace_work(SCRIPTED.work)
        if connection.vendor == "sqlite":
            raise OperationalError("database is locked")
        connection.cursor().execute("SELECT pg_terminate_backend(pg_backend_pid())")

    replace_work(lose_the_database)
    job = submit()
    attempt(job.id)
    assert job.row.state == "waiting"

    attempt(job.id)
    assert job.events == ["scripted.done"]


def test_a_job_of_a_kind_that_this_release_does_not_know_is_left_for_one_that_does(submit):
    waiting, running = submit(), submit()
    running.update(state="running", attempts=3, heartbeat_at=timezone.now())
    Job.objects.update(kind="from.the.future")
    attempt(waiting.id)
    sweep_after(2 * DEAD_AFTER)

    assert (waiting.row.state, waiting.row.attempts, running.row.state) == ("waiting", 0, "running")
