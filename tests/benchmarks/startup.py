"""Whole runs, as multiples of `python -c "import numpy"` measured in turn with them."""

import statistics
import subprocess
import sys
import time
from pathlib import Path

ROTORDYN = str(Path(sys.executable).with_name("rotordyn"))
JOBS = [
    "--help",
    "savonius cases/ksu_prototype.toml",
    "savonius cases/ksu_prototype.toml --set shaft.diameter=4 --get refined.backward_wind:rpm",
    "laffoon-disk cases/laffoon_hollow.toml",
    "laffoon-disk cases/composite_flywheel.toml",
    "drivetrain cases/mod0.toml",
    "darrieus-modes cases/sandia_17m.toml",
    "flywheel cases/me312_flywheel.toml",
]


def seconds(command):
    start = time.perf_counter()
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    return time.perf_counter() - start


if __name__ == "__main__":
    for job in JOBS:
        pairs = [
            (seconds([ROTORDYN, *job.split()]), seconds([sys.executable, "-c", "import numpy"]))
            for _ in range(21)
        ]
        print(f"{statistics.median(ours / bare for ours, bare in pairs):5.2f}  {job}")
