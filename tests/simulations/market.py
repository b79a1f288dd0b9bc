"""Two made-up units for an hour. Capping the price at €100 takes €500 from Alder and spares Birch €200."""

import html
import re

from django.core.files.uploadedfile import SimpleUploadedFile

FILES = {
    "prices.csv": "period,PRICE\n2025-01-06 17:00,80\n2025-01-06 17:30,150\n",
    "meters.csv": "unit,participant,period,QM\n"
    "GU_1,Alder Power,2025-01-06 17:00,10\n"
    "GU_1,Alder Power,2025-01-06 17:30,10\n"
    "GU_2,Birch Energy,2025-01-06 17:00,-4\n"
    "GU_2,Birch Energy,2025-01-06 17:30,-4\n",
}


def edited(old, new):
    return {name: text.replace(old, new) for name, text in FILES.items()}


def as_uploads(files):
    return [SimpleUploadedFile(name, text.encode()) for name, text in files.items()]


def words_of(response):
    """A page as it reads, with no tags and single spaces."""
    assert response.status_code == 200
    return " ".join(html.unescape(re.sub(r"(?s)<script.*?</script>|<[^>]+>", " ", response.text)).split())
