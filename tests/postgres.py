"""A private PostgreSQL server, run from the system's programs. It listens only on a socket in its folder."""

import os
import shutil
import signal
import subprocess
import tempfile
import time
from pathlib import Path

_PATIENCE_SECONDS = 60


def programs():
    """The folder of `initdb`, or None. Debian keeps it off the PATH."""
    installed = sorted(
        Path("/usr/lib/postgresql").glob("*/bin/initdb"), key=lambda path: float(path.parts[-3])
    )
    found = shutil.which("initdb") or (installed and installed[-1])
    return Path(found).resolve().parent if found else None


class Server:
    """A `with` block starts it, and at the end deletes it."""

    def __init__(self, *initdb_options):
        self._programs, self._process = programs(), None
        if self._programs is None:
            raise RuntimeError("PostgreSQL is not installed. On Debian: apt-get install postgresql")
        # PostgreSQL refuses to run as root, and no other user can enter pytest's own folders.
        self._user = "nobody" if os.geteuid() == 0 else None
        self.folder = Path(tempfile.mkdtemp(prefix="thermodb-pg-"))
        if self._user:
            shutil.chown(self.folder, self._user)
        # As in many containers: without a locale, new databases do not get UTF-8 unless they ask.
        options = ["-U", "postgres", "--auth=trust", "--no-sync", "--locale=C", *initdb_options]
        assert self._run("initdb", *options, "-D", self.folder).wait() == 0

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *error):
        self.delete()

    def _run(self, program, *arguments, **options):
        line, quiet = [self._programs / program, *arguments], subprocess.DEVNULL
        return subprocess.Popen(line, user=self._user, cwd=self.folder, stdout=quiet, stderr=quiet, **options)

    def get_uri(self, database="postgres"):
        return f"postgresql://postgres@/{database}?host={self.folder}"

    def start(self, **options):
        # These only guard against a crash of the machine. A server that is killed still recovers.
        quick = ["--fsync=off", "--full_page_writes=off", "--wal_level=minimal", "--max_wal_senders=0"]
        address = ["-h", "", "-k", self.folder]
        self._process = self._run("postgres", "-D", self.folder, *address, *quick, **options)
        deadline = time.monotonic() + _PATIENCE_SECONDS
        while self._run("pg_isready", "-U", "postgres", "-h", self.folder).wait():
            assert self._process.poll() is None and time.monotonic() < deadline, "the server did not start"
            time.sleep(0.01)

    def stop(self, how=signal.SIGINT):
        if self._process:
            self._process.send_signal(how)
            self._process.wait()

    def delete(self):
        self.stop()
        shutil.rmtree(self.folder)

    def psql(self, statement):
        assert self._run("psql", self.get_uri(), "-c", statement).wait() == 0
