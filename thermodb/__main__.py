"""The `thermodb` program: process-wide settings, which a library must leave alone, and the command line."""

import gc
import os


def run() -> None:
    # Loading modules makes many objects and no garbage, so frequent collections only cost time.
    gc.set_threshold(100_000, 10, 10)
    # The matrices are small: starting threads for them takes longer than the work.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    from thermodb.cli import main

    try:
        main()
    finally:
        gc.freeze()  # spares the last collection at exit


if __name__ == "__main__":
    run()
