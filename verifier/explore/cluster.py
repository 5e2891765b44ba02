"""Workers on a Dask cluster."""

import pickle
from collections.abc import Callable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, wait

from verifier.errors import InputError
from verifier.explore.domains.bounds import Shard
from verifier.explore.provenance import Provenance
from verifier.explore.workers import EXPLAINED, Judged, worker_failed


class ClusterWorkers:
    def __init__(self, address: str, parcel: bytes, expected: Callable[[Shard], Provenance]) -> None:
        try:
            from distributed import Client
        except ImportError:
            raise InputError(
                "--scheduler needs Dask: install edgecert's `cluster` extra (pip install distributed)"
            ) from None
        try:
            self._client = Client(address, timeout=15, set_as_default=False)
        except (OSError, ValueError) as error:
            raise InputError(f"there is no Dask scheduler at {address}: {error}") from None
        self._executor = self._client.get_executor(pure=False)
        self._parcel, self._expected = parcel, expected
        self._running: dict[Future[Judged | str], int] = {}
        self._capacity = 0

    def has_room(self) -> bool:
        if len(self._running) >= self._capacity:
            self._capacity = 2 * max(sum(self._client.nthreads().values()), 1)
        return len(self._running) < self._capacity

    def submit(self, index: int, shard: Shard) -> None:
        # A nested function travels with its code, so it runs even where edgecert is missing or is another release.
        def judge_shard(parcel: bytes, shard: Shard, expected: bytes) -> "Judged | str":
            from distributed import get_worker

            who = f"the worker at {get_worker().address}"
            try:
                from verifier.explore.parcel import judge_parcel
            except ImportError as error:
                return f"{who} has no edgecert, or another release ({error}); install the same one everywhere"
            try:
                return judge_parcel(parcel, shard, expected, who)
            except ModuleNotFoundError as error:
                return f"{who} has no module {error.name!r}, which the claim needs; put it on every worker's PYTHONPATH"

        self._running[self._executor.submit(judge_shard, self._parcel, shard, pickle.dumps(self._expected(shard)))] = (
            index
        )

    def results(self, seconds: float) -> Iterator[tuple[int, Judged]]:
        for future in wait(self._running, seconds, FIRST_COMPLETED).done:
            index = self._running.pop(future)
            try:
                reply = future.result()
            except EXPLAINED:
                raise
            except Exception as error:
                raise worker_failed(index, repr(error)) from error
            if isinstance(reply, str):
                raise InputError(reply)
            yield index, reply

    def close(self) -> None:
        self._client.close()
