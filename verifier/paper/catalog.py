"""A folder for each counterexample: the file that `check` replays, a picture and a short page."""

import os
import re
from typing import Any

from verifier.explore.claim import Claim
from verifier.formats.output import write_text
from verifier.formats.source import Path
from verifier.paper.claims import CLAIMS, FORMS, SLIPS, STATEMENTS
from verifier.paper.pages import render
from verifier.report.figures import write_figure


def folder_name(claim: str) -> str:
    return re.sub(r"[^\w-]", "-", claim)


def write_entry(folder: Path, claim: Claim, result: Any) -> None:
    result.save(os.path.join(folder, "counterexample.json"))
    if result._case.question:
        result.save(os.path.join(folder, "certificate.npz"))
    if scene := result._scene():
        write_figure(os.path.join(folder, "picture.svg"), scene)
    is_documented = claim.is_built_in and claim.name in SLIPS and not result.dropped
    page = render(
        "entry.md",
        claim=claim,
        result=result,
        has_picture=scene is not None,
        place=STATEMENTS[claim.name.partition("/")[0]].place_of(FORMS[claim.name]) if claim.is_built_in else None,
        form=FORMS[claim.name] if is_documented else None,
    )
    write_text(os.path.join(folder, "counterexample.md"), page)


def write_catalog(directory: Path, findings: list[Any]) -> None:
    refuted = {folder_name(finding.claim): finding for finding in findings if finding.counterexample}
    for name, finding in refuted.items():
        write_entry(os.path.join(directory, name), CLAIMS[finding.claim], finding)
    write_text(os.path.join(directory, "index.md"), render("catalog.md", refuted=refuted))
