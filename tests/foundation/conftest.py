import pytest


@pytest.fixture
def files_folder(settings, tmp_path):
    """Stored files that are this test's alone, so that it may damage them."""
    folder = tmp_path / "files"
    settings.STORAGES = settings.STORAGES | {
        "default": settings.STORAGES["default"] | {"OPTIONS": {"location": folder}}
    }
    return folder
