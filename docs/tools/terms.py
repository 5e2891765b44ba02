"""Link the first use of each term on a page to the glossary. A term in bold is explained in place."""

import os
import re
from pathlib import Path

from docs.tools import DOCS, ROOT
from verifier.formats.output import write_text

GLOSSARY = DOCS / "glossary.md"
# Where a link cannot stand: code, headings, pictures with their captions, titles, and other links.
_NO_LINKS = r"```.*?```|`[^`\n]*`|^#[^\n]*|<!--.*?-->|^\*[^*]+\*$|\*[A-Z][^*]*\*|“[^”]*”|!?\[[^\]]*\]\([^)]*\)"
_HALF = r"halves|half(?!\s+(?:a|as|the)\b)"  # Not as in "half a minute".


def anchors() -> dict[str, str]:
    """Each term, with the anchor of its entry. A heading of the glossary lists its terms."""
    headings = re.findall(r"(?m)^### (.+)", GLOSSARY.read_text())
    return {term: _anchor(heading) for heading in headings for term in heading.split(", ")}


def _anchor(heading: str) -> str:
    return re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")


def _spellings(term: str) -> str:
    """In the singular or the plural. A name in capitals, such as LOCAL, must keep them."""
    words = r"\s+".join(map(re.escape, term.split()))
    forms = _HALF if term == "Half" else f"{words}(?:e?s)?"
    return rf"(?<![\w/-]){forms if term.isupper() else f'(?i:{forms})'}(?![\w/-])"


def linked(text: str, page: Path) -> str:
    glossary = os.path.relpath(GLOSSARY, page.parent)
    text = re.sub(rf"\[([^\]]*)\]\({re.escape(glossary)}#[^)]*\)", r"\1", text)
    # The longer terms go first, so that "hard cluster" is not taken for "cluster".
    for term, anchor in sorted(anchors().items(), key=lambda item: -len(item[0])):
        pattern = rf"(?P<explained>\*\*{_spellings(term)}[^*]*\*\*)|{_NO_LINKS}|(?P<use>{_spellings(term)})"
        matches = re.finditer(pattern, text, re.DOTALL | re.MULTILINE)
        first = next((match for match in matches if match["explained"] or match["use"]), None)
        if first and first["use"]:
            text = f"{text[: first.start()]}[{first['use']}]({glossary}#{anchor}){text[first.end() :]}"
    return text


def pages() -> list[Path]:
    found = [ROOT / "README.md", *DOCS.glob("*.md"), *(ROOT / "counterexamples").rglob("*.md")]
    return sorted(page for page in found if page != GLOSSARY)


if __name__ == "__main__":
    for own in pages():
        write_text(own, linked(own.read_text(), own))
