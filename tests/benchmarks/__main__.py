"""`make bench`: each figure is a ratio of two times taken in this run, printed as Markdown.

The argument is the Python of an environment that has the peers; without it they are left out.
"""

import json
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

BARE_ENVIRONMENT = dict(os.environ)
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # as the program does

import numpy as np  # noqa: E402
import tomli_w  # noqa: E402

from rotordyn.casefile.decoding import Source, read_document  # noqa: E402
from rotordyn.catalogue import draft_of  # noqa: E402
from tests.benchmarks import calculix, cases, limits, machines, studies  # noqa: E402

ROTORDYN = str(Path(sys.executable).with_name("rotordyn"))
IMPORT = [sys.executable, "-c", "import numpy"]
PROTOTYPE = "savonius cases/ksu_prototype.toml"
PUBLISHED = {
    PROTOTYPE: 2.5,
    "laffoon-disk cases/laffoon_hollow.toml": 2.5,
    "laffoon-disk cases/laffoon_teeth.toml": 2.5,
    "drivetrain cases/mod0.toml": 2.5,
    "darrieus-modes cases/sandia_17m.toml": 3,
    "flywheel cases/me312_flywheel.toml": 3,
}
# A process that is forked from this one would start with this one's peak memory.
MEASURE = (
    "import resource, subprocess, sys; subprocess.run(sys.argv[1:], stdout=-3, check=True); "
    "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
)
missed = []


def report(job, figure, unit, *, at_most=None, at_least=None):
    if not (at_most or at_least):
        print(f"| {job} | {figure:.3g} {unit} | none |", flush=True)
        return
    met = figure <= at_most if at_most else figure >= at_least
    missed.extend([] if met else [job])
    target = f"≤ {at_most}" if at_most else f"≥ {at_least}"
    print(
        f"| {job} | {float(f'{figure:.3g}'):,g} {unit} | {target}{'' if met else ', missed'} |",
        flush=True,
    )


def process(command):
    """Seconds and output of a whole process."""
    words = [ROTORDYN, *command.split()] if isinstance(command, str) else command
    start = time.perf_counter()
    printed = subprocess.run(
        words, capture_output=True, text=True, check=True, env=BARE_ENVIRONMENT
    )
    return time.perf_counter() - start, printed.stdout


def ratio(command, reference, pairs=101):
    """With 21 pairs, the median still moves by a tenth or more on a shared machine."""
    return statistics.median(process(command)[0] / process(reference)[0] for _ in range(pairs))


def megabytes(command):
    peak = int(process([sys.executable, "-c", MEASURE, ROTORDYN, *command.split()])[1])
    return peak / (1e6 if sys.platform == "darwin" else 1e3)


def timer(document, *keys):
    """A function that solves a case already read, and gives the seconds and the first result."""
    case = draft_of(Source(document, "benchmark", Path())).read()

    def solve():
        start = time.perf_counter()
        result = case.solve()
        answer, *_ = (result.get(key) for key in keys)
        return time.perf_counter() - start, answer

    solve()  # to warm it up
    return solve


def warm(document, *keys):
    solve = timer(document, *keys)
    return sorted((solve() for _ in range(5)), key=lambda run: run[0])[2]


def start_up():
    for job in ("--help", "--version"):
        report(f"`{job}`", ratio(job, IMPORT), "imports", at_most=1)
    for job, limit in PUBLISHED.items():
        report(f"`{job}`", ratio(job, IMPORT), "imports", at_most=limit)
    report("The most memory of those six", max(map(megabytes, PUBLISHED)), "MB", at_most=100)
    loop = f"{PROTOTYPE} --set shaft.diameter=4 --get refined.backward_wind:rpm"
    report("`savonius` with `--set` and `--get`", ratio(loop, IMPORT), "imports", at_most=2.5)
    framed = "savonius cases/framed_rotor.toml"
    report(f"`{framed}`, with its diameter", ratio(framed, IMPORT, 21), "imports", at_most=8)


def screening():
    job = "flywheel cases/validation/api_compressor_tilting_pads.toml"
    report(
        "A five-stage compressor on tilting pads, screened",
        ratio(job, IMPORT, 21),
        "imports",
        at_most=15,
    )


def whole_rotors():
    for job in ("darrieus-modes cases/h_rotor.toml", "darrieus-modes cases/sandia_34m.toml"):
        report(f"`{job}`", ratio(job, IMPORT, 21), "imports", at_most=12)
    blade = "darrieus-modes cases/sandia_17m.toml --sweep blade.length=23:24.99:0.01"
    report("200-point sweep of `sandia_17m.toml`", ratio(blade, IMPORT, 11), "imports", at_most=40)


def events():
    names = "5mw_emergency_stop astm_rainflow backlash_and_slip roll_jam_limiter"
    names += " six_cylinder_diesel synchronous_start turbine_short_circuit"
    jobs = [f"drivetrain cases/validation/train_{name}.toml" for name in names.split()]
    slowest = max(ratio(job, IMPORT, 11) for job in jobs)
    report("The slowest of seven trains with events or an engine", slowest, "imports", at_most=15)


def sections():
    names = "hub_web_rim", "offset_web_on_shaft", "thick_disk"
    jobs = [f"cases/validation/disk_section_{name}.toml" for name in names]
    slowest = max(ratio(job, IMPORT, 11) for job in [*jobs, "cases/webbed_flywheel.toml"])
    report("The slowest of four disks with a true section", slowest, "imports", at_most=12)


def beside_calculix(folder):
    """It gets the coarsest mesh on which its peak is as near its own limit as ours is."""
    path = "cases/validation/disk_section_hub_web_rim.toml"
    document = read_document(path)[0]
    analysis = draft_of(Source(document, path, Path())).read().solve().analysis
    limit = calculix.peak_tresca(analysis, 4, folder)[1]
    error = abs(analysis.section.tresca / limit - 1)
    if error > 0.01:
        sys.exit(f"{path}: the two answers differ by {error:.1e}")
    for refinement in np.arange(0.25, 4.1, 0.25):
        if abs(calculix.peak_tresca(analysis, refinement, folder)[1] / limit - 1) <= error:
            break
    theirs = statistics.median(
        calculix.peak_tresca(analysis, refinement, folder)[0] for _ in range(5)
    )
    job = f"A webbed wheel's peak, within {error:.2%}, against CalculiX"
    report(f"{job}; in process", theirs / warm(document, "section.tresca")[0], "× quicker")
    whole = statistics.median(process(path)[0] for _ in range(5))
    report("The same, for our whole first screen", theirs / whole, "× quicker")


def large(folder):
    sweep = f"{PROTOTYPE} --sweep shaft.diameter=2:11.99:0.01"
    report("1,000-point `savonius` sweep", ratio(sweep, PROTOTYPE, 11), "runs", at_most=3)
    fan = "flywheel cases/overhung_fan.toml --sweep section.span.diameter=50:69.9:0.1"
    report("200-point sweep of `overhung_fan.toml`", ratio(fan, IMPORT, 11), "imports", at_most=20)
    long = f"{PROTOTYPE} --sweep shaft.diameter=2:11.9999:0.0001 --format csv"
    report("100,000-point sweep to CSV", megabytes(long), "MB", at_most=150)
    (folder / "chain.toml").write_text(tomli_w.dumps(cases.chain(2000)))
    chain = f"drivetrain {folder}/chain.toml"
    report("Ten modes of 2,000 inertias", ratio(chain, IMPORT, 5), "imports", at_most=10)
    report("The same", megabytes(chain), "MB", at_most=300)
    (folder / "shaft.toml").write_text(tomli_w.dumps(cases.shaft(300, points=500)))
    shaft = f"flywheel {folder}/shaft.toml --table speed_response --format csv"
    report("300 sections, response at 500 speeds", megabytes(shaft), "MB", at_most=300)
    blade = read_document("cases/sandia_17m.toml")[0]
    few, many = (warm(blade | {"analysis": {"speeds": n}}, "campbell.speed")[0] for n in (50, 500))
    an_import = statistics.median(process(IMPORT)[0] for _ in range(9))
    report("One more speed of a blade", (many - few) / 450 / an_import, "imports", at_most=0.02)


def at_the_limits(folder):
    an_import = statistics.median(process(IMPORT)[0] for _ in range(9))
    for name, build in limits.LIMITS.items():
        document = build()
        (folder / "limit.toml").write_text(tomli_w.dumps(document))
        start = time.perf_counter()
        peak = megabytes(f"{document['calculator']} {folder}/limit.toml")
        imports = (time.perf_counter() - start) / an_import
        is_met = imports <= 200 and peak <= 500
        missed.extend([] if is_met else [name])
        target = f"≤ 200 and ≤ 500{'' if is_met else ', missed'}"
        print(f"| {name} | {imports:.0f} imports, {peak:.0f} MB | {target} |", flush=True)


def scaling():
    jobs = {
        "sections, 100 to 1,000": (lambda n: cases.shaft(100 * n), "verdict", "campbell.speed"),
        "inertias, 200 to 2,000": (lambda n: cases.chain(200 * n), "modes.frequency"),
        "fitted rings, 50 to 500": (
            lambda n: cases.rim(50 * n),
            "verdict",
            "safe_speed",
            "yield_speed",
        ),
        "speeds, 50 to 500": (lambda n: cases.shaft(100, speeds=50 * n), "campbell.speed"),
    }
    for name, (case, *keys) in jobs.items():
        big, small = timer(case(10), *keys), timer(case(1), *keys)
        growth = statistics.median(big()[0] / small()[0] for _ in range(21))
        report(f"Ten times the {name}; in process", growth, "×", at_most=15)


def peer(*job):
    seconds, printed = process([sys.argv[1], "-m", "tests.benchmarks.peers", *job])
    return seconds, next(json.loads(line) for line in printed.splitlines() if line[:3] == '{"s')


def compare(job, ours, theirs, target, tolerance):
    error = np.abs(np.array(ours[1][: len(theirs[1])]) / theirs[1] - 1).max()
    if not error <= tolerance:
        sys.exit(f"{job}: the two answers differ by {error:.1e}")
    report(f"{job}; answers within {error:.0e}", theirs[0] / ours[0], "× quicker", at_least=target)


def compressor(folder):
    """Between the rows of its curves, ROSS has splines and we have lines."""
    case = folder / "compressor.toml"
    process([ROTORDYN, "import", peer("where_the_compressor_is")[1]["answer"], "-o", str(case)])
    report("ROSS's compressor, imported", ratio(str(case), IMPORT, 21), "imports", at_most=8)
    report("The same", megabytes(str(case)), "MB", at_most=150)
    rotor = read_document(case)[0] | {"analysis": {"speeds": 25}}
    rotor["units"] |= {"speed": "rpm", "frequency": "rad/s"}
    rotor["unbalance"] = [{"position": machines.IMPELLER, "amount": f"{machines.UNBALANCE} kg*m"}]
    result = draft_of(Source(rotor, "benchmark", Path())).read().solve()

    def side_by_side(job, table, answers, target, tolerance):
        speeds = np.unique(result.get(f"{table}.speed", "rad/s"))
        known = (speeds > 4000 * np.pi / 30) & (speeds < 11_000 * np.pi / 30)
        rounds = []
        for _ in range(3):  # one run of ROSS can take half as long again as the next
            before = warm(rotor, f"{table}.speed")[0]
            theirs = peer(f"compressor_{table.split('_')[-1]}", str(speeds.tolist()))[1]
            rounds.append(theirs["seconds"] * 2 / (before + warm(rotor, f"{table}.speed")[0]))
        ours = 1, np.array(answers)[known]
        theirs = statistics.median(rounds), np.array(theirs["answer"])[known]
        compare(job, ours, theirs, target, tolerance)

    frequencies, decrements = (
        np.array(
            [each.data for key, each in result.readings(name).items() if key != "speed"], float
        ).T
        for name in ("campbell", "campbell_log_dec")
    )
    lowest = np.sort(np.where(decrements < 3, frequencies, np.inf))[:, :2]
    side_by_side("Its Campbell data at 25 speeds, against ROSS", "campbell", lowest, 20, 1e-2)
    rows = zip(*(result.get(f"speed_response.{key}") for key in ("name", "amplitude")), strict=True)
    amplitudes = [each / 1000 for name, each in rows if name == machines.IMPELLER]
    side_by_side("Its response at 203 speeds, against ROSS", "speed_response", amplitudes, 50, 2e-2)


def beside_peers():
    peer("two_disks")  # so that its files are in the cache
    seconds, printed = sorted((peer("two_disks") for _ in range(3)), key=lambda run: run[0])[1]
    job = (
        "flywheel cases/validation/shaft_friswell_5_9_1_isotropic.toml --get criticals.speed:rad/s"
    )
    ours = sorted(process(job) for _ in range(9))[4]
    # ROSS has the book's six elements here, and its search stops at half a percent.
    ours = ours[0], list(map(float, ours[1].split()))
    compare(
        "Two-disk criticals, whole process, against ROSS",
        ours,
        (seconds, printed["answer"]),
        40,
        5e-3,
    )
    rotor = cases.shaft(100, speeds=50)
    seconds, speeds = warm(rotor, "campbell.speed")
    branches = np.array([warm(rotor, f"campbell.mode_{n}")[1] for n in range(1, 7)], float)
    job = "100 sections, 50-speed Campbell data, against ROSS"
    theirs = [*peer("campbell", str(speeds[-1]))[1].values()]
    compare(job, (seconds, np.sort(branches.T)[:, :4]), theirs, 100, 2e-4)
    ours = warm(rotor, "criticals.speed")
    compare(
        "100 sections, criticals, against ROSS", ours, [*peer("criticals")[1].values()], 100, 5e-3
    )
    ours = warm(cases.chain(200, shaken=True), "frequency_response.spring_101")
    job = "200 inertias at 1,000 frequencies, against openTorsion"
    compare(job, ours, [*peer("response")[1].values()], 30, 1e-6)


def marine_drive(folder):
    low, high, points = machines.MARINE_FREQUENCIES
    train = read_document(machines.MARINE)[0]
    train["analysis"] = {"min_frequency": f"{low} rad/s", "max_frequency": f"{high} rad/s"}
    train["analysis"] |= {"points": points}
    runs = sorted((peer("marine_drive") for _ in range(5)), key=lambda run: run[0])
    answer, key = runs[0][1]["answer"], "frequency_response.s1"
    theirs = statistics.median(run[1]["seconds"] for run in runs), answer
    job = "openTorsion's marine drive at 1,000 frequencies"
    compare(f"{job}, in process", warm(train, key), theirs, None, 1e-6)
    (folder / "marine.toml").write_text(tomli_w.dumps(train))
    seconds, printed = sorted(process(f"{folder}/marine.toml --get {key}") for _ in range(9))[4]
    ours = seconds, list(map(float, printed.split()))
    compare("The same, whole process", ours, (runs[2][0], answer), None, 1e-6)


def torque_step():
    """The peer gets the longest of these steps at which its own peaks are good to 0.1%."""
    count, torque, duration = machines.STEP.values()
    load = {"at": "s0", "torque": torque}
    chain = cases.chain(count) | {"event": [{"duration": f"{duration} s", "load": [load]}]}
    exact = np.array(peer("torque_step", "1000000")[1]["answer"])
    for steps in (round(10_000 * 1.25**n) for n in range(20)):
        if np.abs(peer("torque_step", str(steps))[1]["answer"] / exact - 1).max() <= 1e-3:
            break
    rounds = [
        peer("torque_step", str(steps))[1]["seconds"] / warm(chain, "transient.peak_torque")[0]
        for _ in range(5)
    ]
    ours = 1, warm(chain, "transient.peak_torque")[1]
    job = f"A torque step on 50 inertias for 10 s, against openTorsion's `dsim` in {steps:,} steps"
    compare(job, ours, (statistics.median(rounds), exact), 5, 1e-3)


def journal():
    """ROSS clips the negative pressure of a full film, which is another model of the cavity."""
    diameter, length, clearance, viscosity, load, speed = machines.JOURNAL
    film = {"type": "plain", "diameter": diameter, "length": length, "radial_clearance": clearance}
    rotor = cases.shaft(3) | {"operation": {"speed": speed}}
    film["viscosity"] = f"{viscosity} Pa*s"
    rotor["bearing"][0] = {"position": 0, "journal": film, "load": f"{load} N"}
    seconds, (kxy,) = warm(rotor, "coefficients.kxy")
    ours = seconds, [kxy, *warm(rotor, "coefficients.kyx")[1]]
    job = "A plain bearing's coefficients, against ROSS's `FluidFlow`"
    compare(job, ours, [*peer("journal")[1].values()], 100, 0.1)


if __name__ == "__main__":
    print("| Job | Measured | Target |\n| --- | --- | --- |")
    start_up()
    screening()
    whole_rotors()
    events()
    sections()
    with tempfile.TemporaryDirectory() as scratch:
        if shutil.which("ccx"):
            beside_calculix(Path(scratch))
        large(Path(scratch))
        at_the_limits(Path(scratch))
    scaling()
    studies.targets(report, ratio, megabytes)
    if sys.argv[1:]:
        beside_peers()
        torque_step()
        journal()
        with tempfile.TemporaryDirectory() as scratch:
            compressor(Path(scratch))
            marine_drive(Path(scratch))
    sys.exit(bool(missed))
