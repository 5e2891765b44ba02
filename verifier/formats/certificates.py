"""These functions assemble and write certificates. The checker has its own reader."""

import json
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from reducer.arrays import Array
from verifier.checker.certificate import Certificate, Invalid
from verifier.checker.evidence.table import evidence_named
from verifier.checker.questions.table import question_of
from verifier.errors import InternalError
from verifier.formats.output import atomic_file
from verifier.formats.source import Path
from verifier.model.named import Named, NamedGraph

_VERSION_OF_A_KEY = {"encoding": 2, "multigraph": 2, "lists": 2}
"""The first version of the format lacks these keys of the header."""


def text_array(text: str) -> Array:
    return np.frombuffer(text.encode(), np.uint8)


def certificate_for(instance: Named, header: Mapping[str, Any], arrays: Mapping[str, Array]) -> Certificate:
    names = instance.names
    own = {"names": text_array(json.dumps(list(map(str, names)))) if isinstance(names, list) else names}
    if isinstance(instance, NamedGraph):
        own["edges"] = instance.graph.edges
        header = {**header, "multigraph": True} if instance.is_multigraph else header
    return Certificate({**header, "vertices": len(names)}, {**own, **arrays})


def sets_as_arrays(sets: Sequence[Array]) -> dict[str, Array]:
    members = np.concatenate([np.zeros(0, np.int32), *sets], dtype=np.int32)
    return {"set_sizes": np.array(list(map(len, sets)), np.int32), "set_members": members}


def _oldest_version_for(certificate: Certificate) -> int:
    """Return the first version that can hold the certificate, so that earlier releases can check it."""
    header = certificate.header
    try:
        versions = [question_of(certificate).format_version]
        if "evidence" in header:
            versions.append(evidence_named(header["evidence"]).format_version)
    except Invalid as reason:
        raise InternalError(f"no certificate is written: {reason}") from None
    return max(versions + [version for key, version in _VERSION_OF_A_KEY.items() if key in header])


def write_certificate(path: Path, certificate: Certificate) -> None:
    header = text_array(json.dumps(certificate.header, sort_keys=True))
    version = _oldest_version_for(certificate)
    arrays: dict[str, Any] = {"format_version": np.array(version), "header": header, **certificate.arrays}
    with atomic_file(path) as stream:
        np.savez(stream, **arrays)
