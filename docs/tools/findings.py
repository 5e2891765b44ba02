"""Turn the output of `edgecert audit --markdown` into the findings, their appendix and the README's lines on them."""

import re
import sys
from pathlib import Path

from docs.tools import DOCS, ROOT
from verifier.formats.output import write_text
from verifier.paper.catalog import folder_name

_HEADLINE = re.compile(r"<!-- findings -->.*<!-- end of findings -->", re.DOTALL)
_APPENDIX = "# Appendix"
_POINTER = (
    "The [appendix](appendix.md) has a row for every lemma, and for every claim that we checked.\n"
    "The [glossary](glossary.md) explains the terms on both pages.\n"
)


def _with_counterexamples(text: str) -> str:
    def link(match: re.Match[str]) -> str:
        page = f"../counterexamples/{folder_name(match[1])}/counterexample.md"
        return f"[{match[0]}]({page})" if (DOCS / page).exists() else match[0]

    return re.sub(r"`([\w-]+/[\w-]+)`", link, text)


def pages_from(audit: str) -> dict[Path, str]:
    findings, _, appendix = _with_counterexamples(audit).partition(f"\n{_APPENDIX}")
    (headline,) = _HEADLINE.findall(audit)
    return {
        DOCS / "findings.md": f"{findings}\n{_POINTER}",
        DOCS / "appendix.md": _APPENDIX + appendix,
        ROOT / "README.md": _HEADLINE.sub(lambda _: headline, (ROOT / "README.md").read_text()),
    }


if __name__ == "__main__":
    for path, content in pages_from(Path(sys.argv[1]).read_text()).items():
        write_text(path, content)
