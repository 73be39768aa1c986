import pytest

from tests.fleet.dealer import Pc, write_models


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """The working folder, which holds the files of the two models."""
    monkeypatch.chdir(tmp_path)
    return write_models(tmp_path)


@pytest.fixture
def office(folder):
    return Pc(folder / "office")


@pytest.fixture
def van(folder):
    return Pc(folder / "van")
