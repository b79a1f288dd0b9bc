import csv
import re

import pytest
from django.contrib.auth.models import AnonymousUser
from django.core.exceptions import PermissionDenied, ValidationError

from foundation.events.history import first_broken_link
from foundation.records import ImmutableError
from moddesk.notifications.models import Follow
from proposals.committee.models import Meeting
from proposals.register.actions import add_reading
from simulations.datasets.sharing import publish_dataset, share_dataset, withdraw_dataset
from simulations.evidence.actions import preview_evidence, publish_evidence, withdraw_evidence
from simulations.evidence.choices import Audience, Choices
from simulations.evidence.models import Evidence
from simulations.evidence.reading import showing_of_evidence
from simulations.runs.showing import Detail
from tests.notifications.post import deliver
from tests.proposals.register import CAP
from tests.simulations.market import words_of
from tests.simulations.rivals import UNITS, files_of, publish, sweep, warnings_of


@pytest.fixture
def market(upload):
    return upload(files_of(), name="Zebra data")


@pytest.fixture
def wide(run_on, market):
    return run_on(market)


def test_publishing_through_the_page_needs_a_preview_of_the_same_choices(client, wide, rival):
    rival.organisation.participant_ids.create(value="PT_2")
    address, choices = f"{wide.get_absolute_url()}publish/", {"audience": "committee", "detail": "own"}
    assert address in client.get(wide.get_absolute_url()).text
    previewed = client.post(address, choices).context
    assert previewed["preview"].warnings == []
    [theirs] = previewed["viewpoints"]["own"]
    seen = words_of(client.get(theirs.get_absolute_url()))
    assert "This is what Test Supplier would see" in seen
    assert "-€2,550,000.00" in seen
    assert "Birch" not in seen
    assert client.get(f"{theirs.get_absolute_url()}workbook.xlsx", follow=True).status_code == 200

    token = {"previewed": previewed["preview"].token}
    assert "not what you previewed" in client.post(address, choices | token | {"detail": "everything"}).text
    assert not Evidence.objects.exists()
    assert client.post(address, choices | token).url == Evidence.objects.get().get_absolute_url()
    assert "already published" in client.post(address, choices | token).text
    client.force_login(rival)
    assert client.get(theirs.get_absolute_url()).status_code == 404


def test_each_reader_is_given_the_chosen_detail_wherever_members_look(client, wide, rival, chair, regulator, colleague):
    for value in ("PT_2", "PT_5"):
        rival.organisation.participant_ids.create(value=value)
    evidence = publish(wide, Audience.COMMITTEE, detail=Detail.OWN, regulators_see_everything=True)
    details = [showing_of_evidence(evidence, each).detail for each in (rival, chair, colleague, regulator)]
    assert details == [Detail.OWN, Detail.TOTALS, Detail.TOTALS, Detail.EVERYTHING]
    assert not Evidence.objects.visible_to(AnonymousUser()).exists()

    totals = showing_of_evidence(evidence, chair)
    assert totals.sentence == "The proposal leaves participants €12,209,762.50 worse off in Payment on 6 January 2025."
    assert totals.findings.caveats == ("The cap is only an example",)
    assert [(each.holds, each.example) for each in totals.findings.claims] == [(True, ""), (False, ""), (None, "")]
    client.force_login(rival)
    rows = csv.DictReader(client.get(f"{totals.address}outcomes/1/participants.csv").text.lstrip("\ufeff").splitlines())
    assert {row["participant"]: float(row["difference"]) for row in rows} == {"PT_2": -2_550_000, "PT_5": -1_200_000}

    at = evidence.published_at
    meeting = evidence.base.code.meetings.create(kind=Meeting.Kind.ORDINARY, title="M", starts_at=at, ends_at=at)
    meeting.items.create(proposal=evidence.version.proposal, is_new=True)
    vote = meeting.motions.create(version=evidence.version, question="approval", quorum={}, opened_at=at)
    report = vote.reports.create(version=evidence.version, number=1, is_for_review=True)
    papers = evidence.version.proposal, meeting, vote, report
    places = ["/", "/evidence/", *(each.get_absolute_url() for each in papers)]
    for place in places:
        assert totals.address in (page := client.get(place)).text, place
        assert set(re.findall("Claim fails “(.+?)”", words_of(page))) == {"Nobody loses"}, place
    rival.appointments.all().delete()
    assert [place for place in places if totals.address in client.get(place).text] == []
    assert client.get(totals.address).status_code == 404


def test_totals_say_which_inputs_the_data_lacks_but_not_how_many_values(run_on, dataset, intended, proposer, chair):
    fees = "".join(f'{name}[u,γ]: € "Fee" default 0\n' for name in "ABCD")
    text = CAP.replace(
        "Min(PRICE[γ], 100) × QM[u,γ]", f"PRICE[γ] × QM[u,γ] + A[u,γ] + B[u,γ] + C[u,γ] + D[u,γ]\n{fees}"
    )
    reading = add_reading(by=proposer, version=intended.version, name="Fees", departures="Fees.", text=text)

    def caveats(run, **choices):
        return showing_of_evidence(publish(run, **choices), chair).findings.caveats[1:]

    lacking = ("The data has no A[u,γ] or B[u,γ], among other inputs, so the default of 0 was taken.",)
    assert caveats(run_on(dataset, drafting=reading.pk)) == lacking
    assumed = run_on(dataset, drafting=reading.pk, scenario="PRICE[γ] = 90")
    assert (caveats(assumed), caveats(assumed, shows_assumptions=True)) == ((), lacking)


def test_groups_add_up_to_the_total_and_hide_a_fuel_that_one_company_burns(wide, chair):
    totals = showing_of_evidence(publish(wide), chair)
    groups = totals.table(totals.headline, "groups").select("grouping", "group", "difference").rows()
    assert groups[:2] == [("jurisdiction", "NI", -2_250_000), ("jurisdiction", "ROI", -9_959_762.5)]
    assert "Zebrafuel" not in {name for _, name, _ in groups}
    assert -3_659_762.5 not in {round(one[2] - other[2], 2) for one in groups for other in groups}
    for grouping in {each[0] for each in groups}:
        assert sum(each[2] for each in groups if each[0] == grouping) == -12_209_762.5


def test_a_study_is_published_with_its_run_and_redacted_likewise(client, wide, finish_jobs, rival, run_on, market):
    rival.organisation.participant_ids.create(value="PT_2")
    everyones, one_units = sweep(wide, finish_jobs), sweep(wide, finish_jobs, units=("GU_3",))
    assert warnings_of(wide, studies=(everyones,)) == []
    subtracted, named = warnings_of(wide, studies=(one_units,), shows_assumptions=True)
    assert "leaves a figure of Birch Energy alone" in subtracted
    assert "name GU_3" in named
    with pytest.raises(ValidationError, match="finished study of this run"):
        publish(run_on(market, allow_gaps="on"), studies=(everyones,))

    here = publish(wide, detail=Detail.OWN, studies=(everyones, one_units)).get_absolute_url()
    client.force_login(rival)
    assert f"{here}studies/2/" in client.get(here).text
    first, second = (words_of(client.get(f"{here}studies/{position}/")) for position in (1, 2))
    for words in ("-€24,419,525.00", "NI -€4,500,000.00 -€2,250,000.00", "Test Supplier Yours -€5,100,000.00"):
        assert words in first
    assert [word for word in ("Birch", "GU_3", "By jurisdiction") if word in second] == []
    assert client.get(f"/studies/{everyones}/").status_code == 404


def test_the_preview_warns_where_subtraction_reveals_a_rival(run_on, market, wide, rival):
    def only(*participants, **choices):
        return " ".join(warnings_of(run_on(market, participants="\n".join(participants)), **choices))

    assert "the total is the figure of Alder Power alone" in only("PT_2")
    assert "each can subtract the rows that it is shown and learn the other's" in only(
        "PT_2", "PT_3", detail=Detail.OWN
    )
    assert "Alder Power can subtract its own figure and learn that of Zebrawood Power to within 10%" in only(
        "PT_ZEBRA", "PT_2", "PT_7"
    )
    assert only("PT_2", "PT_3", "PT_4") == ""
    for value in ("PT_2", "PT_3"):
        rival.organisation.participant_ids.create(value=value)
    assert "only Test Supplier and Elm Electric count" in only("PT_2", "PT_3", "PT_4")


def test_the_preview_warns_of_earlier_evidence_a_scenario_line_and_whole_datasets(run_on, market, wide):
    outage = run_on(market, scenario='PRICE[γ] = PRICE[γ] × 1\nwhen Key(u) = "GU_3": QM[u,γ] = 0')
    assert warnings_of(outage) == []
    [line] = warnings_of(outage, shows_assumptions=True)
    assert line.startswith("Line 2 of the scenario")
    stale = preview_evidence(by=outage.created_by, run=outage, choices=Choices()).token
    publish(wide, title="All units")
    [subtracted] = warnings_of(outage)
    assert "“All units”" in subtracted
    assert "for Birch Energy alone" in subtracted
    with pytest.raises(ValidationError, match="not what you previewed"):
        publish_evidence(by=outage.created_by, run=outage, choices=Choices(), previewed=stale)
    # Four companies' figures move, but only one of them is in Northern Ireland.
    moved = run_on(market, scenario='when QM[u,γ] > 40000 or Key(u) = "GU_7": QM[u,γ] = 2 × QM[u,γ]')
    assert "for Yew Peaking alone" in warnings_of(moved)[0]
    assert "can download all of “Zebra data”" in warnings_of(wide, detail=Detail.EVERYTHING)[0]


def test_not_even_a_total_can_be_published_from_data_that_was_only_shared(client, proposer, rival, market, run_on):
    share_dataset(by=proposer, dataset=market, organisation=rival.organisation)
    client.force_login(rival)
    run = run_on(market)
    for detail in Detail:
        with pytest.raises(ValidationError, match="Ask Test Generator to run it"):
            publish(run, detail=detail)
    assert "may run on but not reveal" in client.get(f"{run.get_absolute_url()}publish/").text
    with pytest.raises(PermissionDenied):
        preview_evidence(by=proposer, run=run, choices=Choices())

    publish_dataset(by=proposer, dataset=market)
    evidence = publish(run, detail=Detail.EVERYTHING)
    before = showing_of_evidence(evidence, AnonymousUser())
    assert client.get(before.again).context["form"].initial["datasets"]
    withdraw_dataset(by=proposer, dataset=market)
    after = showing_of_evidence(evidence, AnonymousUser())
    assert (after.findings, after.recipe) == (before.findings, before.recipe)
    assert [bool(each.provenance.data[0].address) for each in (before, after)] == [True, False]
    assert after.again == ""
    client.logout()
    assert "Zebrawood Power" in client.get(after.address).text


def test_withdrawn_evidence_stays_on_the_record_and_can_be_sealed(
    client, wide, proposer, rival, secretariat, regulator
):
    evidence = publish(wide, detail=Detail.EVERYTHING)
    here = evidence.get_absolute_url()
    for change in (evidence.delete, evidence.copies.all().delete, lambda: evidence.copies.update(content={})):
        with pytest.raises(ImmutableError):
            change()
    with pytest.raises(PermissionDenied):
        withdraw_evidence(by=rival, evidence=evidence, reason="We dislike it.")
    with pytest.raises(ValidationError):
        withdraw_evidence(by=proposer, evidence=evidence, reason=" ")
    assert client.post(f"{here}withdraw/", {"reason": "The meter data was wrong."}).url == here
    assert "already been withdrawn" in client.post(f"{here}withdraw/", {"reason": "Again."}).text

    client.logout()
    assert client.get("/").context["entries"] == []
    for address in (here, "/evidence/", "/proposals/Example_1/", "/proposals/Example_1/history/"):
        assert "The meter data was wrong." in client.get(address).text
    assert "Zebrawood" in client.get(here).text

    withdraw_evidence(by=secretariat, evidence=evidence, reason="It names a company.", seals=True)
    for address in (here, "/evidence/", "/proposals/Example_1/", f"{here}outcomes/1/values.csv"):
        assert "zebra" not in client.get(address).text.lower()
    assert "It names a company." in words_of(client.get(here))
    client.force_login(regulator)
    assert "Zebrawood" in client.get(here).text
    assert first_broken_link() is None


def test_only_followers_who_may_see_it_are_told(client, wide, proposal, rival, regulator, secretariat, chair):
    chair.appointments.all().delete()
    deliver()
    for follower in (rival, regulator, chair):
        Follow.objects.create(user=follower, proposal=proposal)
    publish(wide, Audience.COMMITTEE, title="For members")
    letters = deliver()
    assert set(letters) == {"rival", "regulator"}
    assert "Evidence on version 1 published" in letters["rival"].body
    assert "For members" not in client.get("/feed.atom").text
    publish(wide, title="For all")
    assert set(deliver()) == {"rival", "regulator", "chair"}
    assert "For all" in client.get("/feed.atom").text


def test_units_with_no_owner_cannot_be_vouched_for(upload, run_on):
    run = run_on(upload(files_of([(unit, "", "", *rest) for unit, _, _, *rest in UNITS])))
    assert "does not say who owns" in warnings_of(run)[0]
