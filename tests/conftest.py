import json

import pytest
from click.testing import CliRunner
from hypothesis import settings

import selector
from selector.cli import main
from tests.cases import priced_rows, write_catalog

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def standard():
    return selector.load_catalog()


@pytest.fixture(scope="session")
def priced(tmp_path_factory):
    """`priced_rows` as a catalog."""
    path = write_catalog(tmp_path_factory.mktemp("catalog") / "priced.csv", priced_rows())
    catalog = selector.load_catalog(path)
    assert len(catalog) == len(priced_rows())
    return catalog


@pytest.fixture
def cli(tmp_path, monkeypatch):
    """Runs the command in an empty folder. An exception that would be a traceback is raised."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", "80")

    def run(*arguments):
        return CliRunner().invoke(main, [str(each) for each in arguments], catch_exceptions=False)

    run.json = lambda *arguments: json.loads(run(*arguments, "--format", "json").stdout)
    return run


@pytest.fixture
def write(tmp_path):
    def to_file(name, content, encoding="utf-8"):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode(encoding))
        return path

    return to_file


@pytest.fixture
def catalog_of(tmp_path):
    """A catalog of rows given as (designation, type, d, D, B, C, other columns)."""

    def make(*rows):
        keys = (
            "designation",
            "type",
            "bore_mm",
            "outside_diameter_mm",
            "width_mm",
            "dynamic_rating_n",
        )
        listed = [dict(zip(keys, row[:6], strict=True)) | dict(*row[6:]) for row in rows]
        return selector.load_catalog(write_catalog(tmp_path / "own.csv", listed))

    return make
