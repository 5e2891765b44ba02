"""Assemble and write certificates. The checker has its own reader."""

import json
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from reducer.arrays import Array
from verifier.checker.certificate import Certificate
from verifier.formats.named import Named, NamedGraph
from verifier.formats.output import atomic_file
from verifier.formats.source import Path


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


def _oldest_version_for(header: Mapping[str, Any]) -> int:
    """So that those who have an earlier release can check as much as possible."""
    if header.get("evidence") in ("weights", "parity", "frontier"):
        return 3
    return 2 if {"encoding", "multigraph", "lists"} & set(header) else 1


def write_certificate(path: Path, certificate: Certificate) -> None:
    header = text_array(json.dumps(certificate.header, sort_keys=True))
    version = _oldest_version_for(certificate.header)
    arrays: dict[str, Any] = {"format_version": np.array(version), "header": header, **certificate.arrays}
    with atomic_file(path) as stream:
        np.savez(stream, **arrays)
