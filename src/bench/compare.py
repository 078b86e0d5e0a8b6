"""Times riskload and numpy_peer.py on book.yaml, side by side, and runs 10^9 paths in a 1 GB heap.

Each program runs at two sizes. The extra paths over the extra wall-clock time give its speed with
start-up taken out.
"""
import argparse
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

HERE = Path(__file__).resolve().parent
RISKLOAD = HERE.parent.parent / "scripts" / "riskload"
TRUE_TOTAL = 4430.761  # from 12 scrambled Sobol sets of 2^19 paths; standard error 0.002


def timed(command, **environment):
    began = time.perf_counter()
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, env=os.environ | environment)
    if done.returncode:
        sys.exit(f"{command[0]} failed:\n{done.stderr}")
    return time.perf_counter() - began, done.stdout


def riskload(paths, **environment):
    with tempfile.TemporaryDirectory() as output:
        seconds, text = timed([RISKLOAD, "run", HERE / "book.yaml", "--paths", paths, "--output", output], **environment)
    total = next(line.split() for line in text.splitlines() if line.split()[:1] == ["total"])
    return seconds, float(total[3].replace(",", ""))


def scalar(paths):
    return riskload(paths, RISKLOAD_KERNEL="scalar")


def numpy(paths):
    seconds, text = timed([sys.executable, HERE / "numpy_peer.py", paths])
    return seconds, json.loads(text)["total"]


def speed(program, few, many):
    (short, _), (long, total) = program(few), program(many)
    # Four standard errors, which are 4.4 at 32,768 paths: a fast wrong answer is no result.
    if abs(total - TRUE_TOTAL) > 4 * 4.4 * (32768 / many) ** 0.5:
        sys.exit(f"{program.__name__} valued the total at {total}, not {TRUE_TOTAL}")
    return (many - few) / (long - short)


def reading_growth():
    """How much longer `check` takes on ten times the rows of a triangle, start-up taken out."""

    def seconds(companies):
        cells = [(origin, lag) for origin in range(2000, 2010) for lag in range(1, 2011 - origin)]
        rows = (f"{c},{origin},{lag},{100 * lag + (c + origin * lag) % 37}" for c in range(companies) for origin, lag in cells)
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "t.csv").write_text("company,origin,lag,paid\n" + "\n".join(rows))
            job = Path(folder, "job.yaml")
            job.write_text("risks: {x: {model: reserve, triangle: {file: t.csv, origin: origin, development: lag, value: paid}}}")
            return min(timed([RISKLOAD, "check", job])[0] for _ in range(3))

    start_up = seconds(1)
    return (seconds(20_000) - start_up) / (seconds(2_000) - start_up)


def main():
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__)
    parser.add_argument("--rounds", type=int, default=3, help="repeats of the timing (default 3)")
    parser.add_argument("--speed-only", action="store_true", help="leave out the 10^9 paths")
    options = parser.parse_args()

    timed([RISKLOAD, "--version"])  # builds, if need be
    sizes = {numpy: (10**6, 10**7), riskload: (10**7, 10**8), scalar: (2 * 10**6, 2 * 10**7)}
    rounds = [{program: speed(program, *sizes[program]) for program in sizes} for _ in range(options.rounds)]
    print(f"{len(os.sched_getaffinity(0))} cores; medians of {options.rounds} rounds")
    for program in sizes:
        rate = statistics.median(each[program] for each in rounds)
        ratios = [each[program] / each[numpy] for each in rounds]
        print(
            f"{program.__name__:9} {rate:11,.0f} paths a second, {statistics.median(ratios):4.1f} times NumPy"
            f" ({min(ratios):.1f} to {max(ratios):.1f})",
            flush=True,
        )
    print(f"reading 1,100,000 rows takes {reading_growth():.1f} times as long as 110,000", flush=True)
    if not options.speed_only:
        seconds, total = riskload(10**9, RISKLOAD_JAVA_OPTS="-Xmx1g")
        print(f"10^9 paths in a 1 GB heap: {seconds:.0f} s, total {total} against {TRUE_TOTAL}")


if __name__ == "__main__":
    main()
