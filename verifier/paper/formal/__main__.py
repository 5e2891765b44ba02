"""`make proofs` checks the proofs afresh. With `--record`, as `make ties`, it compares them with the claims."""

import json
import os
import re
import sys
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

from solver_models.coq import build, queries
from solver_models.coq.installation import NotCoq
from solver_models.running import Deadline
from verifier.formats.output import write_text
from verifier.paper.claims import CLAIMS
from verifier.paper.formal import ties
from verifier.paper.formal.compare import Disagreement, compare_by_name

_OURS_OR_UNSAFE = re.compile(r"Edgecert\.\S+|\* (?:Constants/Inductives|Inductives) [^:]*:(?! <none>)")


def _check_proofs() -> None:
    if faults := _OURS_OR_UNSAFE.findall(build.recheck(Deadline())):
        raise build.Rejected(f"coqchk lists {faults}")
    statements = queries.all_statements()
    queries.require_proved(statements, Deadline())
    print(f"coqchk accepts the proofs of {len(statements)} statements, and Print Assumptions shows none")


def _record_ties() -> list[str]:
    """Returns the faults. A claim that disagrees is left out of the record."""
    record, faults = {}, []
    # Not in threads, which cannot share Z3.
    with ProcessPoolExecutor(os.cpu_count(), get_context("spawn")) as pool:
        for name, compared in [(name, pool.submit(compare_by_name, name)) for name in ties.TIES]:
            try:
                row = record[name] = ties.digests(CLAIMS[name]) | compared.result()
                agreement = f"agrees on {row['true']} true and {row['false']} false cases"
                print(f"{name}: {agreement if row['true'] else 'its guards are proved'}", flush=True)
            except Disagreement as error:
                faults.append(f"{name}: {error}")
    rows = ",\n".join(f" {json.dumps(name)}: {json.dumps(row)}" for name, row in record.items())
    write_text(Path(str(ties.RECORD)), f"{{\n{rows}\n}}\n")
    return faults


def main(is_recording: bool) -> int:
    build.compiled(Deadline(), afresh=not is_recording)
    if is_recording:
        faults = _record_ties()
    else:
        _check_proofs()
        faults = [f"{name}: {why}" for name in ties.TIES if (why := ties.why_untied(CLAIMS[name]))]
    for fault in faults:
        print(f"error: {fault}", file=sys.stderr)
    return int(bool(faults))


if __name__ == "__main__":
    try:
        sys.exit(main("--record" in sys.argv))
    except (build.Unusable, NotCoq) as error:
        sys.exit(f"error: {error}")
    except build.Rejected as rejection:
        sys.exit(f"error: Coq rejects the proofs: {rejection}")
