"""The intermediate partial colorings that a certificate of `certify` describes."""

import numpy as np

from reducer.arrays import Array
from verifier.checker.certificate import Certificate


def stage_colors(certificate: Certificate, name: str, palette: int) -> Array:
    arrays = certificate.arrays
    kind, _, number = name.partition("-")
    if kind == "phase":
        return arrays["phase1_colors"]
    if kind == "switch":
        colors = arrays["phase1_colors"].copy()
        colors[arrays["switched"]], colors[arrays["reopened"]] = palette, 0
        return colors
    if kind == "final":
        return arrays["colors"]
    step = arrays["layers"] if kind == "layer" else (arrays["colors"] + 2) // 3
    return np.where(step <= int(number), arrays["colors"], 0)


def blocked_vertices(certificate: Certificate, name: str) -> set[int]:
    blocked = certificate.arrays.get(f"{name.replace('-', '')}_blocked")
    return set() if blocked is None else set(np.flatnonzero(np.isin(certificate.arrays["cluster"], blocked)).tolist())
