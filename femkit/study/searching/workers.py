"""Running variants on local processes or a Dask cluster. A journal keeps the finished ones, so that a run resumes."""

import hashlib
import json
import queue
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, closing, suppress
from functools import partial
from importlib.metadata import version
from pathlib import Path
from typing import Any, Self

from femkit.base.child import as_they_end
from femkit.base.errors import AnalysisError, InputError, log
from femkit.base.machine import cores, free_memory
from femkit.base.staging import require_writable
from femkit.study.searching.variant import Job, Row, Runner, run_on_worker


class Workers:
    """Use it in a `with` block. Its processes start when they are first needed, and serve every batch."""

    def __init__(self, journal: Path, count: int | None, scheduler: str | None) -> None:
        require_writable(journal.parent)
        journal.parent.mkdir(parents=True, exist_ok=True)
        self._journal, self._count, self._scheduler = journal, count, scheduler
        self._done, self._stack = _read(journal), ExitStack()
        self._runners: list[Runner] = []
        self._client: Any = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._stack.close()

    def run(self, jobs: Sequence[Job]) -> list[Row]:
        """A row for each. Those in the journal are not run again, unless they failed."""
        names, done = [_fingerprint(job) for job in jobs], self._done
        todo = {name: job for name, job in zip(names, jobs) if done.get(name, {}).get("status") in (None, "failed")}
        log.info("%d variants, %d to run", len(jobs), len(todo))
        with self._journal.open("a", encoding="utf-8") as journal:
            for count, (name, row) in enumerate(self._on_cluster(todo) if self._scheduler else self._here(todo), 1):
                done[name] = row
                # A line that is cut short spoils no other.
                print("\n" + json.dumps([name, row]), end="", file=journal, flush=True)
                log.info("%d of %d: %s", count, len(todo), row.get("error") or row["status"])
        return [done[name] for name in names]

    def _here(self, jobs: dict[str, Job]) -> Iterator[tuple[str, Row]]:
        count = min(self._count or cores(), len(jobs))
        if count > len(self._runners):
            self._stack.close()
            shares = max(cores() // count, 1), free_memory() / count
            self._runners = [self._stack.enter_context(closing(Runner(*shares))) for _ in range(count)]
        idle: queue.Queue[Runner] = queue.Queue()
        for runner in self._runners:
            idle.put(runner)

        def work(job: Job) -> Row:
            runner = idle.get()
            try:
                return runner.run(job)
            finally:
                idle.put(runner)

        return as_they_end({name: partial(work, job) for name, job in jobs.items()}, count)

    def _on_cluster(self, jobs: dict[str, Job]) -> Iterator[tuple[str, Row]]:
        client = self._client = self._client or self._stack.enter_context(_connected(str(self._scheduler)))
        from distributed import as_completed

        workers = client.scheduler_info(n_workers=-1)["workers"].values()
        if not workers:
            log.warning("The scheduler has no workers yet; waiting for some.")
        _require_our_version(client)
        slots = max(
            (sum(other["nthreads"] for other in workers if other["host"] == each["host"]) for each in workers),
            default=1,
        )
        futures = {client.submit(run_on_worker, job, slots, pure=False): name for name, job in jobs.items()}
        for future in as_completed(futures):
            try:
                yield futures[future], future.result()
            except Exception as error:  # Dask moves a lost worker's variants itself, and gives up only after several
                yield futures[future], {"status": "failed", "error": repr(error)}


def _connected(address: str) -> Any:
    try:
        import distributed
    except ImportError:
        raise InputError('--scheduler needs Dask. Install femkit with its extra: pip install ".[cluster]"') from None
    try:
        return distributed.Client(address, timeout=10)
    except (OSError, ValueError) as error:
        raise AnalysisError(f"no Dask scheduler answers at {address} ({error}). Check the address.") from error


def _require_our_version(client: Any) -> None:
    """Another version may give other numbers, and an older one cannot check that itself."""
    for address, theirs in client.run(version, "femkit", on_error="return").items():
        if theirs != version("femkit"):
            has = f"femkit {theirs}" if isinstance(theirs, str) else "no femkit"
            raise AnalysisError(f"the worker {address} has {has}. Install femkit {version('femkit')} on every worker.")


def _fingerprint(job: Job) -> str:
    asked = [job.keys, job.version, *([job.objective] if job.objective else [])]
    digest = hashlib.sha256(json.dumps(asked, sort_keys=True).encode())
    for content in job.files.values():
        digest.update(content)
    return digest.hexdigest()


def _read(journal: Path) -> dict[str, Row]:
    done = {}
    for line in journal.read_text("utf-8").splitlines() if journal.exists() else ():
        with suppress(ValueError):
            name, row = json.loads(line)
            done[name] = row
    return done
