from django.core.files.uploadedfile import SimpleUploadedFile

from tests.api.walk import API, listed, ok

REGISTER = "ID,Title,Date received,Status\nMod_01_20,One,13/02/2020,Rejected\nMod_02_20,Two,14/02/2020,\n"


def test_a_spreadsheet_is_previewed_and_entered_whole_or_not_at_all(api, lifecycle):
    def post(text, rest=""):
        body = {"code": "trading", "file": SimpleUploadedFile("register.csv", text.encode())}
        return api(lifecycle.secretariat).post(f"{API}/proposals/from-spreadsheet/{rest}", body, format="multipart")

    first = ok(post(REGISTER, "preview/"))["rows"][0]
    assert (first["id"], first["state"], first["received_on"]) == ("Mod_01_20", "rejected", "2020-02-13")
    faulty = REGISTER.replace("14/02/2020", "soon")
    [fault] = post(faulty).json()["errors"]
    assert (fault["row"], fault["column"]) == (3, "Date received")
    assert ok(post(faulty, "preview/"))["faults"] == [fault]
    assert post("No register").json()["code"] == "data"
    assert listed(api(), f"{API}/proposals/") == []

    ok(post(REGISTER))
    assert [bool(each["skipped"]) for each in ok(post(REGISTER))["rows"]] == [True, True]
    assert [each["id"] for each in listed(api(), f"{API}/proposals/")] == ["Mod_02_20", "Mod_01_20"]
