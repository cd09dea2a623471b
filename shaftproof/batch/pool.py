"""Runs jobs in worker processes, so that a crash, a hang or a glut of memory costs one case."""

import time
from collections.abc import Iterable, Iterator
from multiprocessing.connection import wait
from typing import Self

from .job import Allowance, Job, Options, Outcome, Progress
from .outcomes import breakdown, report_lost
from .processes import Worker, hire, thread_settings

_POLL = 0.05  # seconds between two looks at the workers' time and memory

#: A process that meshes grows: ctypes keeps a type for every length of array that gmsh returns.
_CASES_IN_A_LIFE = 100


class Pool:
    """Up to `size` workers, each started when it is first needed.

    `among` is the number of workers that share the processors, where other pools run beside this.
    """

    def __init__(self, size: int, allowance: Allowance, among: int | None = None) -> None:
        self._size = size
        self._allowance = allowance
        self._settings = thread_settings(among or size)
        self._workers: list[Worker] = []

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        """End the workers, whatever they are at."""
        for worker in list(self._workers):
            self._retire(worker)

    def run(
        self, jobs: Iterable[Job], options: Options, progress: Progress
    ) -> Iterator[tuple[Job, Outcome]]:
        """Yield every job with its outcome, in the order in which they finish."""
        waiting = iter(jobs)
        finished: list[tuple[Job, Outcome]] = []
        while True:
            while len(self._busy()) < self._size and (job := next(waiting, None)):
                idle = next((w for w in self._workers if w.job is None), None)
                (idle or self._hire()).start(job, options)
            yield from finished  # only now, so that the workers run while the caller writes
            if not self._busy():
                return
            ready = wait([worker.connection for worker in self._busy()], _POLL)
            finished = []
            for worker in self._busy():
                job, has_spoken = worker.job, worker.connection in ready
                if job and (outcome := self._attend(worker, job, has_spoken, options, progress)):
                    finished.append((job, outcome))

    def _busy(self) -> list[Worker]:
        return [worker for worker in self._workers if worker.job is not None]

    def _hire(self) -> Worker:
        self._workers.append(hire(self._settings))
        return self._workers[-1]

    def _retire(self, worker: Worker) -> None:
        self._workers.remove(worker)
        worker.stop()

    def _attend(
        self, worker: Worker, job: Job, has_spoken: bool, options: Options, progress: Progress
    ) -> Outcome | None:
        """Hear a worker, and hold it to the allowance. Returns its job's outcome, if it has one."""
        timeout, memory = self._allowance.timeout, self._allowance.memory
        if has_spoken:
            try:
                message = worker.connection.recv()
            except (EOFError, OSError):
                return self._try_afresh(worker, job, options, worker.cause_of_death())
            if isinstance(message, str):
                progress(f"{job.name}: {message}")
            elif options.report and worker.unreported is None:
                worker.unreported = message
            else:
                worker.job = None
                worker.finished += 1
                if worker.finished >= _CASES_IN_A_LIFE and not options.hand_only:
                    self._retire(worker)
                return message
        elif time.monotonic() - worker.started > timeout:
            cause = f"was stopped after {timeout:g} s, the limit set by --timeout"
            return self._give_up(worker, job, options, cause)
        if memory is not None and worker.memory() > memory:
            cause = f"was stopped at {memory / 1e6:.0f} MB, the limit set by --max-memory"
            return self._try_afresh(worker, job, options, cause)
        return None

    def _try_afresh(self, worker: Worker, job: Job, options: Options, cause: str) -> Outcome | None:
        """Give a job a new process, if what earlier cases left in this one may be to blame."""
        if not worker.finished:
            return self._give_up(worker, job, options, cause)
        self._retire(worker)
        self._hire().start(job, options)
        return None

    def _give_up(self, worker: Worker, job: Job, options: Options, cause: str) -> Outcome:
        self._retire(worker)
        if worker.unreported is not None:
            return report_lost(worker.unreported, cause)
        return breakdown(job, options, cause)
