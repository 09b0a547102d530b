"""Forked processes that meet a fault. A fork starts at once, and has all that the test has imported."""

import ctypes
import io
import logging
import multiprocessing
import os
import resource
import time
import traceback
from contextlib import redirect_stderr, redirect_stdout
from typing import NamedTuple

from thermodb.cli import main
from thermodb.importing.importer import _Import

FORK = multiprocessing.get_context("fork")
PATIENCE = 300  # seconds; only a hang takes this long


class Child:
    """Runs `job(*arguments)`. What it raises fails the test."""

    def __init__(self, job, *arguments):
        self._answers, sender = FORK.Pipe(duplex=False)
        self.process = FORK.Process(target=self._run, args=(sender, job, arguments), daemon=True)
        self.process.start()
        sender.close()

    @staticmethod
    def _run(sender, job, arguments):
        logging.root.handlers.clear()  # or pytest hides what libraries would print
        try:
            sender.send((job(*arguments), None))
        except BaseException:
            sender.send((None, traceback.format_exc()))

    def is_done(self):
        return self._answers.poll()

    def result(self):
        try:
            assert self._answers.poll(PATIENCE), "the child hangs"
            value, failure = self._answers.recv()
        finally:
            self.kill()
        assert failure is None, failure
        return value

    def kill(self):
        self.process.kill()
        self.process.join()
        self._answers.close()


class Importing(Child):
    """Its import waits for `go_on` before the last batch, so that a fault never comes too late."""

    def __init__(self, job, *arguments):
        self.go_on = FORK.Event()

        def held_back():
            finish = _Import.finish
            _Import.finish = lambda run: self.go_on.wait(PATIENCE) and finish(run)
            return job(*arguments)

        super().__init__(held_back)


class Outcome(NamedTuple):
    code: int
    output: str
    messages: str

    @property
    def error(self):
        """The one line that a failed command must leave."""
        assert self.code == 1, self
        assert self.messages.startswith("Error: ") and self.messages.count("\n") == 1, self.messages
        return self.messages


def command(*arguments):
    """Run `thermodb` in this process."""
    with redirect_stdout(io.StringIO()) as output, redirect_stderr(io.StringIO()) as messages:
        try:
            main(list(map(str, arguments)))
        except SystemExit as end:
            return Outcome(end.code or 0, output.getvalue(), messages.getvalue())
    raise AssertionError("a command ends with its exit code")


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.005)


def limit_files(size):
    """From now on, this process cannot write beyond `size` bytes of any file."""
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))


def obey_permissions():
    """Root ignores permissions, unless it gives up its capabilities, for its children too."""
    if os.geteuid() == 0:
        libc, drop_from_bounding_set, dac_override = ctypes.CDLL(None), 24, 1
        libc.prctl(drop_from_bounding_set, dac_override, 0, 0, 0)
        assert libc.capset((ctypes.c_uint32 * 2)(0x20080522, 0), (ctypes.c_uint32 * 6)()) == 0
