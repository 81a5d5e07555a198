"""Running the same blocks here, on several cores, or on a Dask cluster."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import CancelledError
from typing import Any, TypeVar

from selector.errors import InputError

Shared = TypeVar("Shared")
Block = TypeVar("Block")
Outcome = TypeVar("Outcome")

_CONNECT_SECONDS = 10
_BLOCKS_AHEAD = 256


def run_blocks(
    work: Callable[[Shared, Block], Outcome],
    shared: Shared,
    blocks: Iterable[Block],
    jobs: int,
    scheduler: str | None,
) -> Iterator[Outcome]:
    """The outcomes in the order of the blocks."""
    if scheduler:
        yield from _on_cluster(work, shared, blocks, scheduler)
    elif jobs == 1:
        yield from (work(shared, block) for block in blocks)
    else:
        from joblib import Parallel, cpu_count, delayed

        cores = min(jobs, cpu_count()) if jobs > 0 else -1
        pool = Parallel(n_jobs=cores, return_as="generator", max_nbytes=None)
        yield from pool(delayed(work)(shared, block) for block in blocks)


def _on_cluster(
    work: Callable[[Shared, Block], Outcome], shared: Shared, blocks: Iterable[Block], address: str
) -> Iterator[Outcome]:
    try:
        import distributed
    except ImportError:
        raise InputError(
            '--scheduler needs Dask; install the extra: pip install ".[dask]".'
        ) from None
    dask: Any = distributed
    try:
        client = dask.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError) as error:
        raise InputError(f"--scheduler: no Dask scheduler answers at {address}: {error}") from None
    with client:
        try:
            client.wait_for_workers(1, timeout=6 * _CONNECT_SECONDS)
            # A task, unlike scattered data, is simply run again if the worker that holds it dies.
            held = client.submit(_unwrap, _Sealed(shared), pure=False)
            running: deque[Any] = deque()
            for block in blocks:
                running.append(client.submit(_run_sealed, work, held, _Sealed(block), pure=False))
                if len(running) > _BLOCKS_AHEAD:
                    yield running.popleft().result()
            while running:
                yield running.popleft().result()
        except (OSError, CancelledError, dask.KilledWorker, dask.TimeoutError) as error:
            raise InputError(f"--scheduler: the cluster at {address} failed: {error}") from None


class _Sealed:
    """Keeps Dask from taking a dataclass or a dictionary apart in search of futures."""

    def __init__(self, content: Any) -> None:
        self.content = content


def _unwrap(sealed: _Sealed) -> Any:
    return sealed.content


def _run_sealed(work: Callable[[Any, Any], Any], shared: Any, block: _Sealed) -> Any:
    return work(shared, block.content)
