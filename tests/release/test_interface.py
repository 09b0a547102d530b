"""A program written against a release keeps working."""

import pytest

from tests.release import interface


@pytest.fixture(scope="module")
def current(db):
    return interface.current(db)


def test_every_promise_is_kept(current):
    assert sorted(interface.pinned() - current) == []


def test_nothing_is_public_by_accident(current):
    """What is meant to be public is pinned by `python -m tests.release.interface`."""
    assert sorted(current - interface.pinned()) == []
