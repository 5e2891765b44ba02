"""Assemble and write certificates. The checker has its own reader."""

import json
from collections.abc import Mapping
from typing import Any

import numpy as np

from reducer.graph import Array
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


def write_certificate(path: Path, certificate: Certificate) -> None:
    header = text_array(json.dumps(certificate.header, sort_keys=True))
    # What version 1 can hold is written in it, for those who have an earlier release.
    version = 2 if {"encoding", "multigraph", "lists"} & set(certificate.header) else 1
    arrays: dict[str, Any] = {"format_version": np.array(version), "header": header, **certificate.arrays}
    with atomic_file(path) as stream:
        np.savez(stream, **arrays)
