"""`backup`, `restore`, `verify` and `tidy` on SQLite. `test_production` has backups of real sites under load."""

import io
import json
import os
import zipfile
from datetime import timedelta

import pytest
import time_machine
from django.apps import apps
from django.core.management import CommandError, call_command
from django.db import connection
from django.utils import timezone

from foundation.events.history import record
from foundation.jobs.files import all_stored, store
from foundation.jobs.models import Job, Worker
from moddesk.operating import dumps
from moddesk.operating.references import FIELDS, named_files
from moddesk.operating.tidying import KEPT_FOR
from proposals.register.models import Attachment
from tests.simulations.market import words_of
from tests.simulations.rivals import publish

pytestmark = [
    pytest.mark.django_db(transaction=True),
    pytest.mark.skipif(connection.vendor != "sqlite", reason="These put another SQLite file in the database's place."),
]

NOT_FILES = {
    *("accounts.Invitation.token_hash", "api.Receipt.fingerprint", "api.Token.hash", "codes.Picture.name"),
    *("datasets.Revision.content_hash", "datasets.StoredTable.fingerprint", "datasets.Remembered.shape"),
    *("events.Event.hash", "events.Event.previous_hash", "evidence.Evidence.conditions", "runs.Run.fingerprint"),
    *("studies.Study.design_hash", "accounts.Attempt.counter", "accounts.RecoveryCode.hash"),
    "otp_totp.TOTPDevice.name",
}


def moddesk(*arguments):
    call_command(*map(str, arguments), stdout=(printed := io.StringIO()))
    return printed.getvalue()


def sql(statement):
    with connection.cursor() as cursor:
        cursor.execute(statement)


@pytest.fixture
def attachment(files_folder, proposer):
    """The file of a small site, which has three events too."""
    row = Attachment.objects.create(name="a.txt", size=3, hash=store(io.BytesIO(b"100")))
    for _ in range(3):
        record("tested", row, by=proposer)
    return files_folder / row.hash[:2] / row.hash


@pytest.fixture
def backup(attachment, tmp_path):
    moddesk("backup", tmp_path / "backup.zip")
    return tmp_path / "backup.zip"


def repacked(backup, change):
    copy = backup.with_name("changed.zip")
    with zipfile.ZipFile(backup) as source, zipfile.ZipFile(copy, "w") as target:
        for name, content in change({name: source.read(name) for name in source.namelist()}).items():
            target.writestr(name, content)
    return copy


def stored_at(moment, *paths):
    for path in paths:
        os.utime(path, (moment.timestamp(), moment.timestamp()))


def saying(**changes):
    return lambda parts: parts | {"backup.json": json.dumps(json.loads(parts["backup.json"]) | changes)}


def test_each_column_of_a_hashs_width_is_known_to_name_a_file_or_not():
    columns = {
        f"{model._meta.label}.{field.name}"
        for model in apps.get_models()
        for field in model._meta.fields
        if field.max_length == 64
    }
    assert columns - NOT_FILES == {f"{label}.{name}" for label, names in FIELDS.items() for name in names}


def test_a_restored_site_has_the_same_pages_and_does_the_jobs_that_were_running(
    files_folder, client, proposer, run, run_on, dataset, finish_jobs, empty_site, tmp_path, monkeypatch
):
    evidence = publish(run)
    assert set(named_files()) == set(all_stored())
    pages = ["/register/", "/proposals/Example_1/", run.get_absolute_url(), evidence.get_absolute_url()]
    before = [words_of(client.get(page)) for page in pages]
    client.post("/datasets/new/", {"uploads": [io.BytesIO(b"period,PRICE\n2025-01-06 17:00,80\n")]})
    assert Job.objects.filter(state="waiting").update(state="running", worker=Worker.objects.create().pk) == 1

    def dump_just_after_a_write(file, dump=dumps.dump):
        Attachment.objects.create(name="late.txt", size=4, hash=store(io.BytesIO(b"late")))
        dump(file)

    monkeypatch.setattr(dumps, "dump", dump_just_after_a_write)
    moddesk("backup", backup := tmp_path / "backup.zip")
    assert backup.stat().st_mode & 0o777 == 0o600
    with zipfile.ZipFile(backup) as archive:
        assert client.session.session_key.encode() not in archive.read("database")
    files = set(all_stored())
    with empty_site():
        assert f"{len(files)} files and" in moddesk("restore", backup)
        assert set(all_stored()) == set(named_files()) == files
        client.force_login(proposer)
        assert [words_of(client.get(page)) for page in pages] == before
        finish_jobs()
        assert (set(Job.objects.values_list("state", flat=True)), Worker.objects.count()) == ({"done"}, 0)


def test_nothing_is_replaced_by_a_backup_or_a_restore(backup):
    with pytest.raises(CommandError, match="never replaces anything"):
        moddesk("backup", backup)
    with pytest.raises(CommandError, match="There is no folder"):
        moddesk("backup", backup.parent / "other/backup.zip")
    with pytest.raises(CommandError, match="This database is in use"):
        moddesk("restore", backup)


def test_a_backup_that_is_unfit_is_refused_before_anything_is_written(backup, empty_site, settings):
    settings.PRODUCTION = True
    changes = {
        "its database has been altered": lambda parts: parts | {"database": parts["database"][:-1]},
        "its files/.* has been altered": lambda parts: parts | {name: b"101" for name in parts if "files/" in name},
        "is damaged, or was not written": lambda parts: {name: parts[name] for name in ("backup.json", "database")},
        "written by a later release": saying(format=2),
        "from a later release": saying(migrations=["jobs.9999_future"]),
        "backup of PostgreSQL, and cannot be restored to SQLite": saying(database="PostgreSQL"),
        "backup of the demo": saying(is_demo=True),
    }
    with empty_site():
        for refusal, change in changes.items():
            with pytest.raises(CommandError, match=refusal):
                moddesk("restore", repacked(backup, change))
        backup.write_bytes(backup.read_bytes()[:-100])
        with pytest.raises(CommandError, match="is damaged"):
            moddesk("restore", backup)
        with pytest.raises(CommandError, match="cannot be used: No such file"):
            moddesk("restore", backup.with_name("other.zip"))
        for command in (["verify"], ["backup", backup.with_name("empty.zip")]):
            with pytest.raises(CommandError, match="database is not ready"):
                moddesk(*command)
        assert (connection.introspection.table_names(), list(all_stored())) == ([], [])


def test_verify_names_a_file_that_is_altered_or_missing_and_a_backup_keeps_the_rest(attachment, tmp_path):
    assert moddesk("verify") == "1 file and 3 events are as they were written.\n"
    attachment.write_bytes(b"101")
    with pytest.raises(CommandError, match=f"{attachment.name} has been altered. It is needed by register.Attachment"):
        moddesk("verify")
    attachment.unlink()
    for command in (["verify"], ["backup", tmp_path / "backup.zip"]):
        with pytest.raises(CommandError, match=f"{attachment.name} is missing"):
            moddesk(*command)
    assert zipfile.ZipFile(tmp_path / "backup.zip").namelist() == ["database", "backup.json"]


def test_verify_finds_an_altered_event_and_with_a_backup_one_removed_from_the_end(backup):
    assert "history continues its own" in moddesk("verify", backup)
    sql("DELETE FROM events_event WHERE position = 3")
    with pytest.raises(CommandError, match="no longer has event 3"):
        moddesk("verify", backup)
    sql("UPDATE events_event SET kind = 'other' WHERE position = 2")
    with pytest.raises(CommandError, match="broken at event 2"):
        moddesk("verify")


def test_tidying_removes_only_old_files_that_nothing_mentions(attachment, files_folder, proposer):
    _, mentioned, again = (store(io.BytesIO(text)) for text in (b"left", b"mentioned", b"stored again"))
    record("tested", proposer, by=None, somewhere_unforeseen=[f"See {mentioned}."])
    (draft := attachment.with_name("draft-of-a-killed-process")).mkdir()
    (draft / "draft").write_bytes(b"10")
    assert moddesk("verify").startswith("4 files and")
    assert moddesk("tidy").startswith("Removed 0 files")

    now = timezone.now()
    stored_at(now, *files_folder.rglob("*"))
    with time_machine.travel(later := now + KEPT_FOR + timedelta(minutes=1)):
        record("tested", proposer, by=None)
        stored_at(later, files_folder / again[:2] / again)
        assert moddesk("tidy").startswith("Removed 2 files")
    assert (set(all_stored()), draft.exists()) == ({attachment.name, mentioned, again}, False)
    assert moddesk("verify").startswith("3 files and")


def test_tidying_by_an_old_copy_or_another_sites_database_spares_what_it_cannot_know(attachment, files_folder):
    now, day = timezone.now(), timedelta(days=1)
    with time_machine.travel(now + 30 * day):
        record("tested", Attachment.objects.get(), by=None)
    for days in (-1, 29, 31):
        digest = store(io.BytesIO(str(days).encode()))
        stored_at(now + days * day, files_folder / digest[:2] / digest)
    with time_machine.travel(now + 100 * day):
        assert moddesk("tidy").startswith("Removed 0 files")


def test_storing_a_file_again_makes_it_new(attachment):
    stored_at(long_ago := timezone.now() - KEPT_FOR, attachment)
    store(io.BytesIO(attachment.read_bytes()))
    assert attachment.stat().st_mtime > long_ago.timestamp() + 60
