"""A claim packed for another machine, and what that machine does with it."""

import contextlib
import functools
import pickle
import secrets
import sys
import threading
from dataclasses import replace

from solver_models.modules import is_users
from verifier.errors import InputError
from verifier.explore.domains.bounds import Shard
from verifier.explore.evaluate import Judge
from verifier.explore.fingerprint import Fingerprint, Parts
from verifier.explore.provenance import Provenance, fingerprint_of
from verifier.explore.workers import Judged, judge_shard

_packing = threading.Lock()


def pack(judge: Judge) -> tuple[bytes, Parts]:
    """With the digests that it must have on arrival. The user's modules go along, unless they cannot be pickled."""
    import cloudpickle

    fingerprint = fingerprint_of(judge.claim)
    # The token keeps a worker from reusing what it unpacked for an earlier sweep.
    content = judge.claim, judge.bounds, fingerprint.followed, secrets.token_hex(8)
    with _packing, contextlib.ExitStack() as stack, contextlib.suppress(Exception):
        for name in (fingerprint.followed & set(sys.modules)) - cloudpickle.list_registry_pickle_by_value():
            if is_users(name):
                cloudpickle.register_pickle_by_value(sys.modules[name])
                stack.callback(cloudpickle.unregister_pickle_by_value, sys.modules[name])
        return cloudpickle.dumps(content), fingerprint.parts
    try:
        return cloudpickle.dumps(content), fingerprint.parts
    except Exception as error:
        raise InputError(f"the claim {judge.claim.name} cannot be sent to a worker: {error}") from None


@functools.lru_cache(maxsize=4)
def _unpack(parcel: bytes) -> tuple[Judge, Parts]:
    claim, bounds, followed, _ = pickle.loads(parcel)
    return Judge(claim, bounds), Fingerprint(claim, followed.__contains__).parts


def judge_parcel(parcel: bytes, shard: Shard, expected: bytes, who: str) -> Judged:
    """A worker that differs stops before it runs anything, as its errors would only mislead."""
    wanted: Provenance = pickle.loads(expected)
    own = Provenance.here(wanted.claim, shard)
    wanted.require_same(own, who)
    judge, parts = _unpack(parcel)
    wanted.require_same(replace(own, claim=parts), who)
    return judge_shard(judge, parts, shard)
