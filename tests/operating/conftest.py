import shutil
from contextlib import contextmanager

import pytest
from django.db import connection

from tests.foundation.conftest import files_folder  # noqa: F401
from tests.proposals.register import base, intended, printed, proposal  # noqa: F401
from tests.simulations.conftest import dataset, post_run, run, run_on, upload  # noqa: F401


@pytest.fixture
def empty_site(files_folder, tmp_path):  # noqa: F811
    @contextmanager
    def empty_site():
        shutil.rmtree(files_folder, ignore_errors=True)
        connection.close()
        name, connection.settings_dict["NAME"] = connection.settings_dict["NAME"], str(tmp_path / "new.sqlite3")
        try:
            yield
        finally:
            connection.close()
            connection.settings_dict["NAME"] = name

    return empty_site
