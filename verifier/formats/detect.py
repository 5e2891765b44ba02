"""Which format a file says that it has."""

import contextlib
import re

from verifier.errors import InputError
from verifier.formats import notes
from verifier.formats.graph6 import graph6_format
from verifier.formats.named import all_within_limits
from verifier.formats.readers import codes
from verifier.formats.readers.lists import has_arrows, has_colons
from verifier.formats.source import Source

_C_COMMENTS = rb"(?:\s|//[^\n]*|/\*.*?\*/|#[^\n]*)*+"
_XML_PROLOG = rb"(?:\s|<\?.*?\?>|<!--.*?-->)*+"
_PROBLEM = rb"(?:\s|[c#%][^\n]*\n)*+p[ \t]+"
_SIGNATURES = {
    "mtx": rb"\s*%%?MatrixMarket",
    "gexf": _XML_PROLOG + rb"<(\w+:)?gexf\b",
    "graphml": rb"\s*<(\?xml|!--|!DOCTYPE|(\w+:)?graphml)",
    "latin": rb"(?:\s|#[^\n]*\n)*+order[ \t]+\d+[ \t]*\n\s*-?\d+(?:[ \t]+-?\d+){2}",
    "pace": _PROBLEM + rb"(tw|td|ds|vc|cep|tww|ocr)[ \t]+\d+[ \t]+\d+",
    "dimacs": _PROBLEM + rb"[a-z]+[ \t]+\S+[ \t]+\S+",
    "pajek": rb"(?:\s|[%#][^\n]*\n)*+\*(vertices\s+\d|network\b)",
    "gml": rb'(?:\s|#[^\n]*|(?:Creator|Version)\s+(?:"[^"]*"|\S+)|\w+\s+"[^"]*")*+'
    + rb"graph\s*\[(?!\s*(\{|(\w+Edge|Range)\[))",
    "dot": _C_COMMENTS
    + rb"(strict\s+)?(di)?graph\b"
    + _C_COMMENTS
    + rb'("[^"]*"|[^\s{(\[]*)'
    + _C_COMMENTS
    + rb"\{(?![}']\S*\n\S)",
}
_SAVE_OTHERWISE = "save the graph as GraphML, graph6 or an edge list"
_NOT_READ = {
    rb"version https://git-lfs\.": "this is a pointer of Git LFS, and not the file; fetch that with `git lfs pull`",
    rb"(?i)\s*<(!DOCTYPE html|html)": "this is a web page, and not the file; download its raw content",
    rb"(?i)" + _PROBLEM + rb"(hs|htd)[ \t]+\d": "this is a hypergraph, which `edgecert orient` reads",
    rb"(?:\s|#[^\n]*\n)*+LEDA\.GRAPH": f"LEDA files are not read; {_SAVE_OTHERWISE}",
    rb"(?i)\s*dl\s+n\s*=": f"UCINET's DL files are not read; {_SAVE_OTHERWISE}",
    rb";n\d+g": "the output of listg -c is not read; give the graph6 that it came from",
    rb"NAME ?:[^\n]*\n(?:[^\n]*\n){0,3}TYPE ?:": f"TSPLIB files are not read; {_SAVE_OTHERWISE}",
}
_NOT_TEXT = {
    b"\x93NUMPY": "NumPy's files are not read; pass the array in Python, or write it with numpy.savetxt",
    b"\xd0\xcf\x11\xe0": "Excel's old .xls files are not read; save the sheet as .xlsx or .csv",
    b"PAR1\x15": "Parquet files are not read; save the table as CSV",
    b"(\xb5/\xfd": "Zstandard is not read; unpack it yourself",
    b"7z\xbc\xaf": "7z archives are not read; unpack it yourself",
}
_CODE_SUFFIXES = {".mc": "multicode", ".multicode": "multicode", ".pc": "planar_code", ".plc": "planar_code"}
WITH_A_GRAMMAR = (
    *("graph6", "sparse6", "dimacs", "pace", "mtx", "graphml", "gexf", "gml", "dot", "pajek"),
    "hmetis",
)
SUFFIXES = {
    **{f".{name}": name for name in ("graph6", "sparse6", "dimacs", "mtx", "graphml", "gexf", "gml", "dot", "json")},
    **{".g6": "graph6", ".s6": "sparse6", ".d6": "graph6", ".col": "dimacs", ".clq": "dimacs", ".gv": "dot"},
    **{".xml": "graphml", ".net": "pajek", ".pls": "latin"},
}


def binary_format(name: str, suffix: str, raw: bytes) -> str | None:
    """Codes need no header, so a file has one if all of it decodes."""
    if header := codes.HEADER.match(raw):
        return "planar_code" if header[1] == b"planar_code" else "multicode"
    for magic, cause in _NOT_TEXT.items():
        if raw.startswith(magic):
            raise InputError(cause, name)
    if b"\0" not in raw[:4096] and raw != b"\x01":
        return None
    for format in ("multicode", "planar_code"):
        with contextlib.suppress(InputError), notes.holding():
            # Text in UTF-16 could not get far, as its line ends would be vertices that come too early.
            graphs = codes.read_codes(name, raw, format == "planar_code")
            if len(all_within_limits(name, (graph for graph, _ in zip(graphs, range(20), strict=False)))):
                return format
    return None if raw.startswith((b"\xff\xfe", b"\xfe\xff")) else _CODE_SUFFIXES.get(suffix)


def has_a_grammar(source: Source) -> bool:
    """Return whether the file is in a format with a specification, so that its layout is not in question."""
    format = source.flags.format or text_format(source) or SUFFIXES.get(source.suffix)
    return format in WITH_A_GRAMMAR


def text_format(source: Source) -> str | None:
    """By its content alone. None is for a table, or for what is in no known format."""
    head = source.data[: 1 << 20]
    if format := graph6_format(source.data):
        return format
    for signature, cause in _NOT_READ.items():
        if re.match(signature, head):
            raise source.error(1, cause)
    for name, signature in _SIGNATURES.items():
        if re.match(signature, head, re.IGNORECASE | re.DOTALL):
            return name
    text = head[: head.rfind(b"\n", 0, 1 << 16) + 1].decode()
    if re.match(
        rb"(?:\s|#[^\n]*\n|\d+\s*\n)*+(\w+\s*:?=\s*|Out\[\d+\][=:]\s*)?([\w.]*[\[({]|\w+\s*(<->|\\\[)\s*\w+\s*,)", head
    ):
        return "json" if re.match(rb'\s*(\{\s*"|\[\s*[\[{])', head) else "printed"
    return "arrows" if has_arrows(text) else "adjlist" if has_colons(text) else None
