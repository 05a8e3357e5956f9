"""The targets of studies. Run alone, it also prints the costs that docs/clusters.md scales from."""

import resource
import subprocess
import sys
import time

DRUM = "savonius cases/oil_drum.toml"
TOLERANCES = "--vary shaft.diameter=+-5% --vary materials.steel.yield_strength=sd:10MPa"
TOLERANCES += " --vary wind.survival_speed=+-10%"
COSTED = {
    "oil_drum": ("shaft.diameter", 4096),
    "composite_flywheel": ("ring.glass.radial_interference", 1024),
    "overhung_fan": ("section.span.diameter", 256),
    "wind_turbine_stop": ("inertia.1.polar_inertia", 64),
    "h_rotor": ("materials.steel.density", 32),
}


def targets(report, ratio, megabytes):
    """With the helpers of `make bench`. The million points take several minutes."""
    study, an_import = f"{DRUM} {TOLERANCES}", [sys.executable, "-c", "import numpy"]
    report("1,024 samples of `oil_drum.toml`", ratio(study, an_import, 11), "imports", at_most=18)
    long = f"{study} --samples 65536"
    gain = ratio(long, f"{long} --jobs 2", 3)
    report("65,536 samples with `--jobs 2`", gain, "× quicker", at_least=1.6)
    grid = "--sweep shaft.diameter=40:89.95:0.05 --sweep rotor.height=500:1499:1 --format csv"
    report("A million-point sweep to CSV", megabytes(f"{DRUM} {grid}"), "MB", at_most=150)


def cost_of_a_sample(name, key, samples):
    """In seconds of one core."""
    import rotordyn

    case = rotordyn.load(f"cases/{name}.toml")
    case.vary({key: "sd:1%"}, samples=2)  # to warm it up
    start = time.process_time()
    case.vary({key: "sd:1%"}, samples=samples)
    return (time.process_time() - start) / samples


def costs_of_sharing_out():
    """The seconds of the command's own process, at the start and for each sample."""
    from distributed import LocalCluster

    def seconds(address, samples):
        command = [sys.executable, "-m", "rotordyn", *f"{DRUM} {TOLERANCES}".split()]
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        subprocess.run(
            [*command, "--samples", str(samples), "--cluster", address],
            stdout=subprocess.DEVNULL,
            check=True,
        )
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
        return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime

    with LocalCluster(
        host="127.0.0.1", n_workers=2, threads_per_worker=1, dashboard_address="127.0.0.1:0"
    ) as cluster:
        start = seconds(cluster.scheduler_address, 2)
        return start, (seconds(cluster.scheduler_address, 32768) - start) / 32768


if __name__ == "__main__":
    import tests.benchmarks.__main__ as bench

    for name, sampled in COSTED.items():
        print(f"{name}: {1000 * cost_of_a_sample(name, *sampled):.2g} ms a sample", flush=True)
    start, each = costs_of_sharing_out()
    print(f"The command on a cluster: {start:.2g} s, and {1000 * each:.2g} ms a sample", flush=True)
    if "--targets" in sys.argv:
        targets(bench.report, bench.ratio, bench.megabytes)
        sys.exit(bool(bench.missed))
