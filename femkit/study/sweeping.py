"""The variants of a study, run on local processes or a Dask cluster, and gathered in a table."""

import hashlib
import itertools
import json
import math
import queue
from collections.abc import Generator, Mapping, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import closing, suppress
from importlib.metadata import version
from pathlib import Path
from typing import Any

import numpy as np

from femkit.base import units
from femkit.base.child import next_from
from femkit.base.errors import AnalysisError, InputError, blame, log
from femkit.base.limits import MOST_VARIANTS
from femkit.base.machine import cores, free_memory
from femkit.base.staging import free_name, require_writable
from femkit.formats.csv_table import write_csv
from femkit.study.analyses import CHAPTERS
from femkit.study.reading import with_values
from femkit.study.schema import Study, load_study
from femkit.study.variant import Job, Row, Runner, pack, run_on_worker

_JOURNAL = "sweep.jsonl"


def sweep(
    study: Study | str | Path,
    vary: Mapping[str, Sequence[Any]],
    out: str | Path,
    *,
    samples: int | None = None,
    seed: int = 0,
    workers: int | None = None,
    scheduler: str | None = None,
    pictures: bool = True,
) -> list[Row]:
    """Run the variants of a study, and return the rows of sweep.csv.

    Args:
        study: A Study, a study file, or a bundled study's name.
        vary: For each dotted key, its values. Every combination is run.
        out: The folder. Variants that it already holds are not run again, unless they failed.
        samples, seed: Instead, draw so many variants, evenly between each key's two values.
        workers: How many local processes; one a core if left out.
        scheduler: The address of a Dask scheduler to run on.
        pictures: Whether to draw the plots.

    >>> rows = femkit.sweep("disc-pads", {"disc_brake.friction": [0.2, 0.4]}, "results/pads", pictures=False)
    >>> round(rows[0]["disc_brake.clamp_force_n"] / rows[1]["disc_brake.clamp_force_n"], 3)
    2.0
    """
    study, out = load_study(study), Path(out)
    variants = _grid(vary) if samples is None else _sample(vary, samples, seed)
    jobs = [pack(with_values(study.as_typed(), values)) for values in variants]
    _require_one_sound(study, variants)
    require_writable(out)
    out.mkdir(parents=True, exist_ok=True)
    names = [_fingerprint(job) for job in jobs]
    done = _journal(out / _JOURNAL)
    todo = {name: job for name, job in zip(names, jobs) if done.get(name, {}).get("status") in (None, "failed")}
    log.info("%d variants, %d to run", len(jobs), len(todo))
    with (
        (out / _JOURNAL).open("a", encoding="utf-8") as journal,
        closing(_on_cluster(todo, scheduler) if scheduler else _here(todo, workers)) as finished,
    ):
        for count, (name, row) in enumerate(finished, 1):
            done[name] = row
            print("\n" + json.dumps([name, row]), end="", file=journal, flush=True)  # a line cut short spoils no other
            log.info("%d of %d: %s", count, len(todo), row.get("error") or row["status"])
    rows = [{"variant": count} | values | done[name] for count, (values, name) in enumerate(zip(variants, names), 1)]
    try:
        write_csv(out / "sweep.csv", rows)
    except PermissionError:
        write_csv(other := free_name(out / "sweep.csv", "new"), rows)
        log.warning("sweep.csv is open in another program, and keeps its earlier rows. The new ones are in %s.", other)
    if pictures:
        from femkit.report.sweep_plots import plots

        for name, figure in plots(rows, list(vary), samples is not None, CHAPTERS):
            figure.savefig(out / f"{name}.png")
    return rows


def _require_few(count: int) -> None:
    if count > MOST_VARIANTS:
        raise InputError(f"{count:,} variants are more than a sweep takes. Ask for at most {MOST_VARIANTS:,}.")


def _grid(vary: Mapping[str, Sequence[Any]]) -> list[Row]:
    if not vary or not all(len(values) and not isinstance(values, str) for values in vary.values()):
        raise InputError("there is nothing to vary. Give each key a list of values: --vary mesh.size=4,3,2")
    _require_few(math.prod(map(len, vary.values())))
    return [dict(zip(vary, values)) for values in itertools.product(*vary.values())]


def _sample(vary: Mapping[str, Sequence[Any]], count: int, seed: int) -> list[Row]:
    """Row by row, so that a larger sample begins with a smaller one and resumes it."""
    _require_few(count)
    ranges = []
    for key, values in vary.items():
        with blame(key):
            ends = [units.split(value) for value in values]
            if len(ends) != 2 or ends[0][1] != ends[1][1] or count < 1:
                raise InputError("a random sample needs a count, and a lowest and a highest value in one unit: 0.3,0.5")
        ranges.append((ends[0][0], ends[1][0], ends[0][1]))
    draws = np.random.default_rng(seed).random((count, len(ranges)))
    return [{key: _between(*ends, share) for key, ends, share in zip(vary, ranges, draw)} for draw in draws]


def _between(low: float, high: float, unit: str, share: float) -> str | float:
    number = f"{low + share * (high - low):.6g}"
    return f"{number} {unit}" if unit else float(number)


def _require_one_sound(study: Study, variants: list[Row]) -> None:
    """A mistyped key would otherwise fail every variant, one by one."""
    for values in variants:
        try:
            Study(**with_values(study.as_typed(), values))
        except InputError:
            if values is variants[-1]:
                raise
        else:
            return


def _fingerprint(job: Job) -> str:
    digest = hashlib.sha256(json.dumps([job.keys, job.version], sort_keys=True).encode())
    for content in job.files.values():
        digest.update(content)
    return digest.hexdigest()


def _journal(path: Path) -> dict[str, Row]:
    done = {}
    for line in path.read_text("utf-8").splitlines() if path.exists() else ():
        with suppress(ValueError):
            name, row = json.loads(line)
            done[name] = row
    return done


def _here(jobs: dict[str, Job], workers: int | None) -> Generator[tuple[str, Row], None, None]:
    count = max(min(workers or cores(), len(jobs)), 1)
    runners = [Runner(max(cores() // count, 1), free_memory() / count) for _ in range(count)]
    idle: queue.Queue[Runner] = queue.Queue()
    for runner in runners:
        idle.put(runner)

    def work(job: Job) -> Row:
        runner = idle.get()
        try:
            return runner.run(job)
        finally:
            idle.put(runner)

    pool = ThreadPoolExecutor(count)
    try:
        futures = {pool.submit(work, job): name for name, job in jobs.items()}
        ended: queue.Queue[Future[Row]] = queue.Queue()
        for future in futures:
            future.add_done_callback(ended.put)
        for _ in futures:
            future = next_from(ended)
            yield futures[future], future.result()
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
        for runner in runners:
            runner.close()


def _on_cluster(jobs: dict[str, Job], address: str) -> Generator[tuple[str, Row], None, None]:
    try:
        import distributed
    except ImportError:
        raise InputError('--scheduler needs Dask. Install femkit with its extra: pip install ".[cluster]"') from None
    try:
        client = distributed.Client(address, timeout=10)
    except (OSError, ValueError) as error:
        raise AnalysisError(f"no Dask scheduler answers at {address} ({error}). Check the address.") from error
    with client:
        workers = client.scheduler_info(n_workers=-1)["workers"].values()
        if not workers:
            log.warning("The scheduler has no workers yet; waiting for some.")
        _require_our_version(client)
        slots = max(
            (sum(other["nthreads"] for other in workers if other["host"] == each["host"]) for each in workers),
            default=1,
        )
        futures = {client.submit(run_on_worker, job, slots, pure=False): name for name, job in jobs.items()}
        for future in distributed.as_completed(futures):
            try:
                yield futures[future], future.result()
            except Exception as error:  # Dask moves a lost worker's variants itself, and gives up only after several
                yield futures[future], {"status": "failed", "error": repr(error)}


def _require_our_version(client: Any) -> None:
    """Another version may give other numbers, and an older one cannot check that itself."""
    for address, theirs in client.run(version, "femkit", on_error="return").items():
        if theirs != version("femkit"):
            has = f"femkit {theirs}" if isinstance(theirs, str) else "no femkit"
            raise AnalysisError(f"the worker {address} has {has}. Install femkit {version('femkit')} on every worker.")
