"""Changing a dataset's files and answers, and who sees each revision."""

import json

import pytest
from django.core.exceptions import PermissionDenied, ValidationError

from proposals.codes.actions import add_code, add_code_version
from settlement.data.mapping import DataMapping
from simulations.datasets.actions import change_answers, change_files
from simulations.datasets.models import Remembered
from simulations.datasets.sharing import publish_dataset
from tests.proposals.register import CODE
from tests.simulations.market import FILES, as_uploads, edited, words_of

OWN_NAMES = {"own.csv": "period,Half-hourly price\n2025-07-01 17:00,80\n"}


@pytest.fixture
def change(client, finish_jobs):
    """A function that adds and removes files through the page, and waits for them to be read."""

    def change(dataset, files=None, remove=()):
        given = {"uploads": as_uploads(files or {}), "remove": list(remove)}
        response = client.post(f"{dataset.get_absolute_url()}files/", given)
        finish_jobs()
        dataset.refresh_from_db()
        return response

    return change


@pytest.fixture
def answer(client, finish_jobs):
    """A function that sends the review form, with the fields whose labels hold some words changed."""

    def answer(dataset, changes):
        address = f"{dataset.get_absolute_url()}review/"
        form = client.get(address).context["form"]
        given = {field.name: field.value() or "" for field in form}
        for words, value in changes.items():
            [field] = [field for field in form if words in field.label]
            given[field.name] = value
        response = client.post(address, given)
        finish_jobs()
        dataset.refresh_from_db()
        return response

    return answer


def test_an_earlier_run_keeps_its_revision(client, dataset, run, run_on, change):
    change(dataset, {"prices.csv": edited(",150", ",200")["prices.csv"]})
    later = run_on(dataset)
    assert [each.result.headline.figures["difference"] for each in (run, later)] == [-300, -600]
    assert [each.revisions[0].number for each in (run, later)] == [1, 2]
    assert "which used revision 1. This one uses the newest" in client.get(f"/runs/{run.pk}/again/").text
    assert "This is an earlier revision" in client.get(run.revisions[0].get_absolute_url()).text
    original = run.revisions[0].uploads.get(name="prices.csv")
    assert client.get(original.get_absolute_url()).getvalue() == FILES["prices.csv"].encode()
    assert "Revision 2 Current 1 file replaced." in words_of(client.get(f"{dataset.get_absolute_url()}files/"))


def test_a_refused_change_alters_nothing_and_is_hidden_from_others(client, proposer, rival, dataset, change):
    here, first = dataset.get_absolute_url(), dataset.current
    publish_dataset(by=proposer, dataset=dataset)
    change(dataset, {"secret.csv": "period,QM\nsoon,1\n"}, remove=["meters.csv"])
    assert dataset.current == first
    assert "was refused, so runs still use revision 1" in words_of(client.get(here))
    kept = dataset.attempt.uploads.get(name="secret.csv").get_absolute_url()

    client.force_login(rival)
    assert client.get(kept).status_code == 404
    assert not [tab for tab in ("", "review/", "files/") if "secret" in words_of(client.get(here + tab))]
    for action in ("files/", "review/", "discard/", "rename/", "sharing/"):
        assert client.post(here + action, {"name": "Ours"}).status_code == 403

    client.force_login(proposer)
    client.post(f"{here}discard/")
    assert "at least one file" in change(dataset, remove=FILES).text
    change(dataset, remove=["prices.csv"])
    assert (dataset.current.number, [each.name for each in dataset.current.uploads.all()]) == (2, ["meters.csv"])


def test_changes_take_turns(proposer, rival, dataset, finish_jobs):
    first = dataset.current
    with pytest.raises(PermissionDenied):
        change_answers(by=rival, revision=first, answers=[])
    change_files(by=proposer, dataset=dataset, remove=["prices.csv"])
    with pytest.raises(ValidationError, match="being read"):
        change_files(by=proposer, dataset=dataset, remove=["meters.csv"])
    finish_jobs()
    with pytest.raises(ValidationError, match="has changed"):
        change_answers(by=proposer, revision=first, answers=[])


def test_conflicts_can_be_treated_as_missing_without_uploading_again(client, upload, answer, run_on):
    dataset = upload({"prices.csv": FILES["prices.csv"] + "2025-01-06 17:30,151\n"})
    assert dataset.current is None
    assert "No answer was given" in answer(dataset, {}).text
    answer(dataset, {"two different values": "missing"})
    assert dataset.current.series.get().count == 1
    assert "Those are treated as missing" in client.get(dataset.get_absolute_url()).text
    assert not Remembered.objects.exists()
    meters = upload({"meters.csv": FILES["meters.csv"]})
    assert run_on(dataset, meters, allow_gaps="on").result.headline.left_out == 2


def test_answers_are_remembered_for_the_organisations_next_file(client, base, rival, upload, answer, change):
    untouched, dataset = upload(OWN_NAMES), upload(OWN_NAMES)
    assert "Perhaps PRICE?" in client.get(f"{dataset.get_absolute_url()}review/").text
    answer(dataset, {"Half-hourly price holds": "PRICE", "Clock": "utc"})
    mapping = json.loads(client.get(f"{dataset.current.get_absolute_url()}mapping.json").getvalue())
    [answers] = DataMapping.from_json(mapping).shapes
    assert (answers.columns, answers.time_zone) == ({"Half-hourly price": "PRICE"}, "utc")

    following = upload(OWN_NAMES | {"meters.csv": FILES["meters.csv"]})
    assert "remembered answers were applied to own.csv." in words_of(client.get(following.get_absolute_url()))
    assert "Row period PRICE 2 18:00 on 1 July 2025" in words_of(client.get(f"{following.get_absolute_url()}review/"))
    change(untouched, {"meters.csv": FILES["meters.csv"]})
    assert [each.variable for each in untouched.current.series.all()] == ["QM[u,γ]"]

    assert "Half-hourly price: PRICE Clock: UTC" in words_of(client.get("/datasets/answers/"))
    forget = f"/datasets/answers/{answers.shape}/forget/"
    client.force_login(rival)
    assert "Half-hourly" not in client.get("/datasets/answers/").text
    assert client.post(forget).status_code == 404
    client.force_login(dataset.created_by)
    client.post(forget)
    assert not upload(OWN_NAMES).current.series.exists()


def test_a_column_can_be_given_its_variable_and_its_unit_at_once(client, base, upload, answer):
    dataset = upload({"own.csv": "unit,period,Reading\nGU_1,2025-07-01 17:00,8000\n"})
    answer(dataset, {"Reading holds": "QM", "Unit of Reading": "kWh"})
    assert client.get(dataset.current.series.get().get_absolute_url()).context["chart"]["data"][0]["y"] == [8]


def test_an_answer_that_leads_to_a_refusal_can_be_taken_back(base, upload, answer):
    dataset = upload(OWN_NAMES)
    answer(dataset, {"Half-hourly price holds": "period"})
    assert dataset.attempt.job.has_failed
    assert not Remembered.objects.exists()
    answer(dataset, {"Half-hourly price holds": "-"})
    assert dataset.current.groups[0]["columns"][-1]["use"] == "ignored"


def test_a_table_of_trades_is_asked_what_it_covers(client, secretariat, upload, answer, change):
    code = add_code(by=secretariat, slug="traded", name="Traded Code")
    trades = '\n## A.3 Trades\n\n```formula\nlist k of u,γ "Trade" key trade\nQT[u,γ,k]: MWh "Traded"\n```\n'
    add_code_version(by=secretariat, code=code, label="first", text=CODE + trades)
    files = {"trades.csv": "unit,period,trade,QT\nGU_1,2025-01-06 17:00,1,5\nGU_1,2025-01-06 17:00,2,6\n"}
    dataset = upload(files)
    assert "Say whose rows trades.csv holds" in words_of(client.get(dataset.get_absolute_url()))
    assert "Swap them" in answer(dataset, {"First day": "2025-02-01", "Last day": "2025-01-01"}).text
    answer(dataset, {"Whose rows": "own", "First day": "2025-01-01", "Last day": "2025-01-31"})
    assert dataset.current.tables.get().outline().cover.when == "from 1 January 2025 to 31 January 2025"
    assert not Remembered.objects.exists()
    change(dataset, files)
    assert dataset.current.tables.get().outline().cover.when == "from its first row to its last row"
    answer(dataset, {"Whose rows": "market"})
    change(dataset, {"ours.csv": files["trades.csv"].replace("-06", "-07")})
    assert [table.outline().cover for table in dataset.current.tables.all()] == [None, None]


def test_a_named_organisation_can_run_on_it_until_that_ends(client, proposer, rival, regulator, dataset, run_on):
    here = dataset.get_absolute_url()
    assert "A formula can reveal any input" in client.get(f"{here}sharing/").text
    client.post(f"{here}sharing/", {"organisation": rival.organisation_id})
    client.force_login(regulator)
    assert client.get(here).status_code == 404
    client.force_login(rival)
    run = run_on(dataset)
    assert client.get(run.get_absolute_url()).status_code == 200

    client.force_login(proposer)
    assert client.get(run.get_absolute_url()).status_code == 404
    client.post(f"{here}sharing/{rival.organisation_id}/end/")
    client.force_login(rival)
    assert [client.get(address).status_code for address in (here, run.get_absolute_url())] == [404, 404]


@pytest.mark.parametrize("action", ["publish/", "sharing/"])
def test_a_file_removed_before_sharing_stays_private_unless_asked(client, proposer, rival, dataset, change, action):
    first = dataset.current
    addresses = [first.uploads.get(name="meters.csv").get_absolute_url(), first.get_absolute_url()]
    change(dataset, remove=["meters.csv"])
    for earlier, status in (({}, 404), ({"with_earlier": "on"}, 200)):
        client.force_login(proposer)
        client.post(dataset.get_absolute_url() + action, {"organisation": rival.organisation_id} | earlier)
        client.force_login(rival)
        assert client.get(dataset.get_absolute_url()).status_code == 200
        assert [client.head(address).status_code for address in addresses] == [status, status]
