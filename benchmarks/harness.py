"""Times whole processes, and prints each figure as a ratio to its target or its peer."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple, TypeVar

T = TypeVar("T")


class Cost(NamedTuple):
    """Wall time in s, and the peak memory of the largest process in MB."""

    seconds: float
    megabytes: float


def measure(command: Sequence[str | Path], *, cwd: Path | None = None, repeats: int = 1) -> Cost:
    """The cost of the median run. A case may fail (exit status 1), but not break down."""
    costs = []
    for _ in range(repeats):
        with tempfile.TemporaryFile() as output:
            start = time.perf_counter()
            process = subprocess.Popen(command, cwd=cwd, stdout=output, stderr=output)
            _, status, usage = os.wait4(process.pid, 0)
            seconds = time.perf_counter() - start
            process.returncode = os.waitstatus_to_exitcode(status)
            if process.returncode not in (0, 1):
                output.seek(0)
                sys.exit(f"{command} exited {process.returncode}:\n{output.read().decode()}")
        costs.append(Cost(seconds, usage.ru_maxrss / 1024))
    return sorted(costs)[repeats // 2]


def timed(work: Callable[[], T]) -> tuple[T, float]:
    """The outcome of a call in this process, and its wall time in s."""
    start = time.perf_counter()
    return work(), time.perf_counter() - start


def let_calculix_use_all_cores() -> None:
    """It takes one unless it is told."""
    os.environ["OMP_NUM_THREADS"] = str(len(os.sched_getaffinity(0)))


def shaftproof(*arguments: str | Path) -> list[str | Path]:
    """The command line that runs shaftproof in this interpreter."""
    return [sys.executable, "-m", "shaftproof", *arguments]


def heading(title: str) -> None:
    """Start a Markdown table for `row`."""
    print(f"\n| {title} | Measured | Target | Ratio | |\n|---|--:|--:|--:|---|", flush=True)


def row(work: str, value: float, unit: str, target: float, *, at_least: bool = False) -> None:
    """Print one figure as a row of a Markdown table."""
    met = value >= target if at_least else value <= target
    bound = f"{'≥' if at_least else '≤'} {target:g} {unit}"
    figure = f"{value:.0f}" if value >= 100 else f"{value:.3g}"
    ratio = f"{value / target:.2f}" if target else ""
    outcome = "met" if met else "MISSED"
    print(f"| {work} | {figure} {unit} | {bound} | {ratio} | {outcome} |", flush=True)


def speed_row(ours: float, theirs: float) -> None:
    """Print our speed over CalculiX's on one mesh, from the two times."""
    row(f"Speed, {ours:.1f} s against {theirs:.1f} s", theirs / ours, "×", 3, at_least=True)
