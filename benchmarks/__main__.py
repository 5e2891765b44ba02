"""python -m benchmarks [NAME]...: print rows of a Markdown table."""

import sys

from benchmarks import (
    census,
    certifying,
    commands,
    deciding,
    formal,
    orienting,
    polylog,
    reading,
    rounds,
    shattering,
    short_reasons,
    showpiece,
    small,
    sweeping,
)
from reducer.kernel import stop_interpreting

DEFAULT = {
    "small-commands": small.commands,
    "small": small.calls,
    "regular": deciding.regular_graphs,
    "latin": deciding.latin_squares,
    "snark": deciding.snark,
    "reasons": short_reasons.beside_plain_sat,
    "orient": orienting.beside_scipy,
    "peers": certifying.beside_misra_gries,
    "scaling": certifying.scaling,
    "phases": certifying.phases,
    "polylog": polylog.beside_panconesi_rizzi,
    "extend": certifying.extend_beside_cadical,
    "reading": reading.beside_loadtxt,
    "names": reading.beside_pandas,
    "commands": commands.whole_commands,
    "census": census.beside_countg,
    "critical": census.critical_graphs,
    "completeness": census.completeness,
    "conjecture": census.induced_matchings,
    "lemmas": sweeping.lemmas,
    "sweep": sweeping.ten_vertices,
}
ON_REQUEST = {
    "formal": formal.growth,
    "showpiece": showpiece.run,
    "rounds": rounds.plot,
    "shattering": shattering.plot,
    "necklaces": rounds.necklaces,
    "identifiers": rounds.all_identifiers,
}

if __name__ == "__main__":
    known = DEFAULT | ON_REQUEST
    if unknown := set(sys.argv[1:]) - set(known):
        sys.exit(f"no benchmark {', '.join(unknown)}; choose from {', '.join(known)}")
    stop_interpreting()  # As a process does by itself after its first half second of kernels.
    print("| Work | edgecert | Beside | Ratio |\n|---|---|---|---|")
    for name in sys.argv[1:] or DEFAULT:
        for row in known[name]():
            print("| " + " | ".join(row) + " |", flush=True)
