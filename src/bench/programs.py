"""The programs that the benchmark times. Each returns its wall-clock seconds and its answer."""
import json
import os
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
RISKLOAD = ROOT / "scripts" / "riskload"
BUILT = ROOT / "target" / "bench"
JDK = Path(os.environ["JAVA_HOME"], "bin") if "JAVA_HOME" in os.environ else Path()


def timed(command, **environment):
    began = time.perf_counter()
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, cwd=ROOT, env=os.environ | environment)
    if done.returncode:
        sys.exit(f"{command[0]} failed:\n{done.stdout}{done.stderr}")
    return time.perf_counter() - began, done


def build():
    """The product, and the benchmark's Java with the classes that JMH generates for it."""
    for _ in range(2):  # after which the archive of shared classes exists
        run("jobs/portfolio.yaml", "--paths", 1000)
    BUILT.mkdir(exist_ok=True)
    timed(["mvn", "--batch-mode", "-Dquick", "dependency:build-classpath", f"-Dmdep.outputFile={BUILT / 'classpath'}"])
    tests = ROOT / "src/test/java/dev/riskload"
    sources = [*tests.glob("bench/*.java"), tests / "testing/Jobs.java"]
    timed([JDK / "javac", "-processor", "org.openjdk.jmh.generators.BenchmarkProcessor", "-cp", classpath(), "-d", BUILT, *sources])


def classpath():
    return os.pathsep.join([str(BUILT), str(ROOT / "target/riskload.jar"), (BUILT / "classpath").read_text()])


def java(main, *arguments, options=()):
    return timed([JDK / "java", "@conf/jvm.options", *options, "-cp", classpath(), main, *arguments], SPARK_LOCAL_IP="127.0.0.1")


def run(job, *options, **environment):
    with tempfile.TemporaryDirectory() as output:
        return timed([RISKLOAD, "run", job, "--output", output, *options], **environment)


def riskload(job, unit, *options, **environment):
    def program(paths):
        seconds, done = run(HERE / job, "--paths", paths, *options, **environment)
        row = next(line.split() for line in done.stdout.splitlines() if line.split()[:1] == [unit])
        return seconds, float(row[3].replace(",", ""))

    return program


def simulation_seconds(done):
    """From the progress line, which leaves out start-up but not the JIT compiler's warming up."""
    return float(re.search(r"100% +after ([\d.]+) s", done.stderr)[1])


def python(script, *arguments):
    def program(paths):
        seconds, done = timed([sys.executable, HERE / script, *arguments, paths])
        return seconds, json.loads(done.stdout)["total"]

    return program


def finmath(paths):
    seconds, done = java("dev.riskload.bench.FinmathBook", paths)
    return seconds, float(done.stdout)


def empty_spark_job():
    with tempfile.TemporaryDirectory() as output:
        return java("dev.riskload.bench.EmptySparkJob", Path(output, "table"))[0]
