"""Files from a stranger: each is refused quickly, under a cap on memory and time."""

import bz2
import contextlib
import gzip
import io
import lzma
import os
import resource
import subprocess
import zipfile

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.helpers import EDGECERT, SAMPLES
from tests.support.layouts import workbook, zipped
from verifier import InputError, check
from verifier.checker.archive import load
from verifier.checker.certificate import Certificate, Invalid
from verifier.checker.verify import verify

GOOD = (SAMPLES / "certificate-1-certify.npz").read_bytes()


def capped(*arguments):
    def cap():
        resource.setrlimit(resource.RLIMIT_DATA, (600 << 20,) * 2)
        resource.setrlimit(resource.RLIMIT_CPU, (20, 20))

    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    return subprocess.run(
        [EDGECERT, *map(str, arguments)], preexec_fn=cap, env=environment, capture_output=True, text=True
    )


def with_member(name, content, compression=zipfile.ZIP_STORED):
    buffer = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(GOOD)) as old, zipfile.ZipFile(buffer, "w", compression) as new:
        for member in old.namelist():
            new.writestr(member, content if member == f"{name}.npy" else old.read(member))
    return buffer.getvalue()


def npy(array):
    np.save(buffer := io.BytesIO(), array)
    return buffer.getvalue()


def huge_shape():
    np.lib.format.write_array_header_1_0(
        buffer := io.BytesIO(), {"descr": "<i8", "fortran_order": False, "shape": (10**12,)}
    )
    return buffer.getvalue()


class Trap:
    def __reduce__(self):
        return os.mkdir, ("sprung",)


@pytest.mark.parametrize(
    ("command", "content", "message"),
    [
        ("certify", lambda: gzip.compress(b"1 2\n" * (1 << 24)) * 64, "unpacks past the limit"),
        ("certify", lambda: b"p edge 99999999999 1\ne 1 2\n", "limit"),
        ("certify", lambda: b"p edge 19999999 0\n" * 500, "limit"),
        ("certify", lambda: b":~~?@KQz~\n" * 500, "limit"),
        (
            "certify",
            lambda: b"%%MatrixMarket matrix coordinate pattern general\n9999999999 9999999999 1\n1 2\n",
            "limit",
        ),
        ("certify", lambda: b"graph {{%s} -- {%s}}" % ((" ".join(map(str, range(20_000))).encode(),) * 2), "limit"),
        (
            "certify",
            lambda: (
                b"graph {subgraph s {%s}" % " ".join(map(str, range(20_000))).encode() + b" x -- subgraph s" * 20_000
            ),
            "limit",
        ),
        ("index", lambda: bz2.compress(b"1 2\n" * (1 << 20)) * 4096, "unpacks past the limit"),
        ("index", lambda: lzma.compress(b"1 2\n" * (1 << 20), preset=0) * 4096, "unpacks past the limit"),
        ("index", lambda: zipped(g_txt=b"1 2\n" * (1 << 25)), "unpacks past the limit"),
        ("index", lambda: gzip.compress(zipped(g_gz=gzip.compress(b"1" * (1 << 24)) * 64)), "unpacks past the limit"),
        ("index", lambda: workbook([{"XFD": 1}] * 2000), "past the limit"),
        ("index", lambda: b"*Vertices 99999999999\n*Edges\n1 2\n", "limit"),
        ("index", lambda: b"*Vertices 19999999\n*Edges\n" * 500, "limit"),
        ("index", lambda: b"Graph[Range[19999999], {}]\n" * 500, "limit"),
        ("index", lambda: b"[(" * 10**5, "nested"),
        (
            "index",
            lambda: b"".join(b",v%d" % v for v in range(30_000)) + b"".join(b"\nv%d,1" % v for v in range(30_000)),
            "limit",
        ),
        ("orient", lambda: b"p hs 99999999999 1\n1 2\n", "limit"),
        ("check", lambda: GOOD[: len(GOOD) // 2], "cut short"),
        ("check", lambda: with_member("colors", huge_shape()), "declares the shape"),
        (
            "check",
            lambda: with_member("colors", npy(np.zeros(1 << 27, np.uint8)), zipfile.ZIP_DEFLATED),
            "past the limit",
        ),
        ("check", lambda: with_member("colors", npy(np.array([Trap()]))), "pickled"),
        ("check", lambda: with_member("format_version", npy(np.array(4))), "format version is 4"),
        ("check", lambda: with_member("header", npy(np.frombuffer(b"[" * 10**5, np.uint8))), "damaged"),
        ("check", lambda: b"{" + b'"a":[' * 10**5, "nested"),
    ],
)
def test_refusals(write, tmp_path, monkeypatch, command, content, message):
    monkeypatch.chdir(tmp_path)
    ran = capped(command, write("input", content()))
    assert (ran.returncode, ran.stdout, os.listdir()) == (2, "", ["input"])
    assert message in ran.stderr and "Traceback" not in ran.stderr


@settings(max_examples=300)
@given(st.integers(0, len(GOOD)), st.integers(0, 3), st.binary(max_size=3))
def test_a_damaged_certificate_is_refused_or_is_the_same_certificate(tmp_path_factory, position, length, inserted):
    path = tmp_path_factory.getbasetemp() / "damaged.npz"
    path.write_bytes(GOOD[:position] + inserted + GOOD[position + length :])
    with contextlib.suppress(InputError):
        result = check(path)
        assert result.verdict == "invalid" or result == check(SAMPLES / "certificate-1-certify.npz")


CERTIFICATES = [load(path) for path in sorted(SAMPLES.glob("certificate-*.npz"))]


@settings(max_examples=1500)
@given(st.sampled_from(CERTIFICATES), st.data())
def test_the_checker_never_crashes_on_changed_values(certificate, data):
    header, arrays = dict(certificate.header), dict(certificate.arrays)
    name = data.draw(st.sampled_from(sorted([*arrays, *header])))
    if name not in arrays:
        header[name] = data.draw(
            st.integers(-1, 12) | st.sampled_from([None, [], "paper", "blocked", "drat", "extend", 1.5, 2**70])
        )
    elif arrays[name].size:
        arrays[name] = arrays[name].astype(
            data.draw(st.sampled_from([arrays[name].dtype, np.uint8, np.int64, np.uint64, bool]))
        )
        arrays[name].flat[data.draw(st.integers(0, arrays[name].size - 1))] = data.draw(st.integers(0, 100))
        arrays[name] = arrays[name][: data.draw(st.sampled_from([None, None, 0, -1]))]
    with contextlib.suppress(Invalid):
        assert verify(Certificate(header, arrays)).facts["verdict"] == header["verdict"]
