"""What cannot be opened gives a clear error, and is left as it was."""

import sqlite3
from contextlib import closing

import pytest
from sqlalchemy import text

import thermodb


@pytest.mark.parametrize("action", [thermodb.connect, thermodb.upgrade])
def test_a_missing_file_is_not_created(tmp_path, action):
    with pytest.raises(thermodb.DatabaseError, match="does not exist"):
        action(tmp_path / "lab.sqlite")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("action", [thermodb.connect, thermodb.upgrade, thermodb.create])
@pytest.mark.parametrize("kind", ["text", "empty", "other database"])
def test_a_foreign_file_is_left_alone(tmp_path, action, kind):
    path = tmp_path / "theirs"
    path.write_text("x1,density\n" * 100 if kind == "text" else "")
    if kind == "other database":
        with closing(sqlite3.connect(path)) as connection:
            connection.executescript("CREATE TABLE alembic_version (version_num)")
    before = path.read_bytes()
    with pytest.raises(thermodb.DatabaseError, match=r"not a thermodb database|already exists"):
        action(path)
    assert list(tmp_path.iterdir()) == [path]
    assert path.read_bytes() == before


@pytest.mark.parametrize("action", [thermodb.connect, thermodb.upgrade])
def test_a_newer_format_is_refused(any_lab, any_target, action):
    with any_lab._store.write() as connection:
        connection.execute(text("UPDATE alembic_version SET version_num = '9999'"))
    revision = any_lab._store.revision()
    with pytest.raises(thermodb.DatabaseError, match="newer release"):
        action(any_target)
    assert any_lab._store.revision() == revision


def test_create_never_replaces(any_lab, any_target):
    any_lab.add_compound("mine", formula="C2H6O2")
    with pytest.raises(thermodb.DatabaseError, match="already exists"):
        thermodb.create(any_target)
    before, after = thermodb.upgrade(any_target)
    assert before == after
    with thermodb.connect(any_target) as again:
        assert again.compound("mine").molar_mass == pytest.approx(62.068, abs=0.002)


def test_a_missing_postgresql_database(postgres_url):
    with pytest.raises(thermodb.DatabaseError, match="does not exist"):
        thermodb.connect(postgres_url)


def test_read_only(db, any_lab, any_target):
    with thermodb.connect(any_target, read_only=True) as reader:
        for database in (db, reader):
            with pytest.raises(thermodb.DatabaseError, match="read-only"):
                database.add_compound("mine", formula="C2H6O2")
