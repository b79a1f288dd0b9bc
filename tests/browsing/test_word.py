import re

import pytest
from django.core.exceptions import PermissionDenied
from django.core.files.uploadedfile import SimpleUploadedFile

from proposals.codes.actions import add_code, add_code_version
from proposals.codes.conversions import WordFile, convert
from tests.browsing.pages import confirmation, words
from tests.support.word import docx, equation, p, picture

LOAD = "/codes/made-up/load/"
HELD = """## A.1

```formula
QM[u,γ]: MWh "Metered"
QA[u,γ]: MWh "First"
QA[u,γ] = QM[u,γ]
```

## A.9

```formula
QZ[u,γ]: MWh "Last"
QZ[u,γ] = QA[u,γ]
```
"""
IMAGE = b"\x89PNG made up"
CODE = docx(
    *(p("A.1\tIt is:"), equation("QA_uγ = 2 × QM_uγ")),
    *(p("A.2\tThey are:"), equation("QB_uγ = QA_uγ"), p(picture(program="Equation.3"))),
    image=IMAGE,
)


@pytest.fixture
def code(client, secretariat):
    code = add_code(by=secretariat, slug="made-up", name="Made-up Code")
    add_code_version(by=secretariat, code=code, label="V1", text=HELD)
    client.force_login(secretariat)
    return code


def upload(client, content):
    answers = {"source": "file", "label": "V2", "effective_at": "01/01/2020", "is_whole": "on"}
    return client.post(LOAD, answers | {"file": SimpleUploadedFile("code.docx", content)}).url


def test_a_code_in_word_is_previewed_and_loaded_and_its_idle_equations_are_listed(client, code, rival, finish_jobs):
    address = upload(client, CODE)
    assert "Waiting for a worker" in words(client.get(address))
    finish_jobs()
    assert client.get(address, headers={"HX-Request": "true"}).headers["HX-Refresh"]
    page = client.get(address)
    assert "1 equation became a formula. 2 equations do not run yet." in words(page)
    assert re.search(r"QA\[u,γ\] ?A.1 Replaced QZ\[u,γ\] ?A.9 Lost", words(page))
    assert "QA[u,γ] = 2 × QM[u,γ]" in client.get(f"{address}&download").text
    image = re.search(r'<img src="(/code-pictures/\w+/)"', page.text)[1]
    assert type(client)().get(image).status_code == 404
    assert code.versions.count() == 1

    assert client.post(LOAD, confirmation(page)).url == "/codes/made-up/versions/2/"
    again = client.post(LOAD, confirmation(page), follow=True)
    assert "nothing was loaded" in again.text
    finish_jobs()
    assert "This changes nothing" in words(client.get(address))

    client.force_login(rival)
    assert client.get(address).status_code == 403
    with pytest.raises(PermissionDenied):
        convert(by=rival, code=code, file=WordFile(name="code.docx", hash=""))
    client.logout()
    assert client.get(image).getvalue() == IMAGE
    assert "2 equations do not run yet" in words(client.get("/codes/made-up/"))
    assert "A.2 QB is not declared" in words(client.get("/codes/made-up/equations/"))
    paragraph = client.get("/codes/made-up/paragraphs/A.2/").text
    assert "QB<sub>uγ</sub> = QA<sub>uγ</sub>" in paragraph
    assert image in paragraph


def test_a_damaged_word_file_is_refused_and_the_answers_are_kept(client, code, finish_jobs):
    address = upload(client, CODE[:-40])
    finish_jobs()
    page = client.get(address)
    assert "code.docx could not be read. It is damaged" in words(page)
    assert 'value="V2"' in page.text
    assert confirmation(page) is None
