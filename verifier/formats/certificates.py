"""Assemble and write certificates. The checker has its own reader."""

import json
from collections.abc import Mapping
from typing import Any

import numpy as np

from reducer.graph import Array
from verifier.checker.certificate import FORMAT_VERSION, Certificate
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
    return Certificate({**header, "vertices": len(names)}, {**own, **arrays})


def write_certificate(path: Path, certificate: Certificate) -> None:
    header = text_array(json.dumps(certificate.header, sort_keys=True))
    arrays: dict[str, Any] = {"format_version": np.array(FORMAT_VERSION), "header": header, **certificate.arrays}
    with atomic_file(path) as stream:
        np.savez(stream, **arrays)
