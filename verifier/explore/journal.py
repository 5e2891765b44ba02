"""Finished shards in SQLite, so that a sweep can resume after any kind of stop.

The format's version is in `user_version`, and `_UPGRADES` has the schema.

- `sweeps` has each claim's parameters and its list of shards.
- `finished` has a tally for each finished shard. Its `provenance` has digests of edgecert's code and of the claim, and
  names the geng. If the sweep keeps going, `found` has the shard's counterexamples. A tally's `receipt` is a digest
  of the shard's graphs, as the checker saw them.
- `distinct_graphs` has each order in which the checker found no two graphs isomorphic, with a digest of the receipts.

A `checksum` shows damage to a row, and is no defense against forgery.

An earlier version is upgraded in place when a sweep resumes from it. Its shards keep their results, but have no
receipts or checksums. Version 1 knows a user's claim only by its file or by the text of its functions, so its upgrade
warns that constants and helpers elsewhere could not be compared.
"""

import contextlib
import hashlib
import json
import logging
import os
import sqlite3
from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from verifier.errors import InputError, InternalError
from verifier.explore.claim import Claim
from verifier.explore.domains.bounds import Shard
from verifier.explore.domains.roll import Receipt
from verifier.explore.evaluate import Tally
from verifier.explore.fingerprint import CLAIM_ITSELF, digest
from verifier.explore.identity import SweepIdentity
from verifier.explore.provenance import EDGECERT, Provenance
from verifier.formats.source import Path

FORMAT_VERSION = 4
_APPLICATION_ID = 0x45444743  # "EDGC"
_UPGRADES = [
    [
        "CREATE TABLE sweeps (claim TEXT PRIMARY KEY, parameters TEXT NOT NULL, shards TEXT NOT NULL)",
        "CREATE TABLE finished (claim TEXT, shard INTEGER, tally TEXT NOT NULL, PRIMARY KEY (claim, shard))",
        f"PRAGMA application_id = {_APPLICATION_ID}",
    ],
    ["ALTER TABLE finished ADD COLUMN provenance TEXT"],
    ["ALTER TABLE finished ADD COLUMN found TEXT"],
    [
        "ALTER TABLE sweeps ADD COLUMN checksum TEXT",
        "ALTER TABLE finished ADD COLUMN checksum TEXT",
        "CREATE TABLE distinct_graphs (claim TEXT, vertices INTEGER, digest TEXT, PRIMARY KEY (claim, vertices))",
    ],
]
"""What leads from each version to the next, starting from an empty file."""


class Recorded(NamedTuple):
    shards: list[Shard]
    """As first planned. A later release might cut them otherwise."""
    finished: dict[int, Tally]
    distinct: dict[int, str]
    """For each order whose graphs the checker found to be distinct, a digest of its shards' receipts."""


class Journal:
    """One claim's part of a journal. The primary key is what keeps a shard from counting twice."""

    def __init__(self, connection: sqlite3.Connection, name: str, claim: Claim) -> None:
        self._connection = connection
        self._name = name
        self._claim = claim.name
        self._renaming = claim.revision.renaming if claim.revision else ()

    def has_a_plan(self) -> bool:
        execute = self._connection.execute
        if not execute("SELECT 1 FROM sqlite_master WHERE name = 'sweeps'").fetchone():
            return False
        return bool(execute("SELECT 1 FROM sweeps WHERE claim = ?", (self._claim,)).fetchone())

    def resume(self, sweep: SweepIdentity, shards: list[Shard]) -> Recorded:
        """It is one transaction, so no other process sees half a journal, and a refusal leaves the file as it was."""
        execute = self._connection.execute
        claim = self._claim
        parameters = json.dumps(sweep.parameters)
        with self._connection:
            execute("BEGIN IMMEDIATE")
            self._upgrade()
            was_renamed = bool(self._renaming) and self._rename(*self._renaming)
            plan = json.dumps(shards)
            execute("INSERT OR IGNORE INTO sweeps VALUES (?, ?, ?, ?)", (claim, parameters, plan, _checksum(plan)))
            row = execute("SELECT parameters, shards, checksum FROM sweeps WHERE claim = ?", (claim,)).fetchone()
            try:
                recorded, planned = map(json.loads, row[:2])
                self._require(row[2] in (None, _checksum(row[1])), "its list of shards has changed")
                if change := sweep.change_since(recorded):
                    raise self._of_another_sweep(change)
                finished, foreign = self._finished(len(planned), recorded.get("keep_going", False))
            except InputError:
                raise
            except (ValueError, TypeError, KeyError, AttributeError):
                raise InputError("the journal is damaged", self._name) from None
            agreeing, differing = sweep.spot_check(planned, foreign)
            if differing is not None:
                raise self._of_another_sweep(
                    f"{CLAIM_ITSELF} has changed, as shard {differing + 1} is now judged otherwise"
                )
            distinct = dict(execute("SELECT vertices, digest FROM distinct_graphs WHERE claim = ?", (claim,)))
            execute("UPDATE sweeps SET parameters = ? WHERE claim = ?", (parameters, claim))
        if was_renamed:
            logging.getLogger("edgecert").warning("what this journal held as %s goes on as %s", *self._renaming)
        if finished:
            notes = [f"the journal has {len(finished)} of {len(planned)} shards"]
            notes += [f"another release or copy of edgecert judged {len(foreign)}"] * bool(foreign)
            notes += [f"this one judged {agreeing} of those again, and found no difference"] * (agreeing is not None)
            logging.getLogger("edgecert").warning("%s: %s", claim, "; ".join(notes + sweep.doubts_about(recorded)))
        return Recorded(planned, finished, distinct)

    def _of_another_sweep(self, change: str) -> InputError:
        return InputError(f"the journal is of another sweep of {self._claim}: {change}; use a new journal", self._name)

    def _finished(self, shards: int, keeps_going: bool) -> tuple[dict[int, Tally], dict[int, Tally]]:
        """Return all tallies, and those of them that another edgecert made."""
        finished, foreign = {}, {}
        query = "SELECT shard, tally, provenance, found, checksum FROM finished WHERE claim = ?"
        for index, text, made_by, found, checksum in self._connection.execute(query, (self._claim,)):
            tally = finished[index] = _tally_from(json.loads(text))
            if json.loads(made_by or "{}").get("edgecert") != EDGECERT:
                foreign[index] = tally
            is_before_checksums = checksum is None and tally.receipt is None
            is_unchanged = is_before_checksums or checksum == _checksum(index, text, found)
            is_sound = 0 <= index < shards and _adds_up(tally, (found or "").count("\n") if keeps_going else None)
            self._require(is_unchanged and is_sound, f"the counts of shard {index + 1} are not as they were written")
        return finished, foreign

    def _require(self, holds: bool, fault: str) -> None:
        if not holds:
            raise InternalError(f"{self._name}: the journal is damaged, as {fault}; use a new journal")

    def _upgrade(self) -> None:
        execute = self._connection.execute
        application, version = (execute(f"PRAGMA {key}").fetchone()[0] for key in ("application_id", "user_version"))
        if not execute("SELECT name FROM sqlite_master").fetchone():
            version = 0
        elif application != _APPLICATION_ID:
            raise InputError("this database is not an edgecert journal", self._name)
        elif not 1 <= version <= FORMAT_VERSION:
            cause = f"its format version is {version}; this release reads versions up to {FORMAT_VERSION}"
            raise InputError(cause, self._name)
        for statements in _UPGRADES[version:]:
            for statement in [*statements, f"PRAGMA user_version = {FORMAT_VERSION}"]:
                execute(statement)

    def _rename(self, old: str, new: str) -> bool:
        """A sweep of revision 1 takes the new name. A journal of version 1 records no revision."""
        execute = self._connection.execute
        is_first = "coalesce(json_extract(parameters, '$.revision'), 1) = 1"
        if not execute(f"UPDATE sweeps SET claim = ? WHERE claim = ? AND {is_first}", (new, old)).rowcount:
            return False
        execute("UPDATE finished SET claim = ? WHERE claim = ?", (new, old))
        return True

    def record(self, index: int, tally: Tally, provenance: Provenance, distinct: Mapping[int, str]) -> None:
        """With the orders that this shard has completed, in one transaction."""
        made_by = vars(provenance) | {"claim": digest(provenance.claim)}
        counts = {key: value for key, value in vars(tally).items() if key != "lines"}
        text, found = json.dumps(counts, default=vars), "".join(tally.lines)
        row = self._claim, index, text, json.dumps(made_by), found, _checksum(index, text, found)
        with self._connection:
            self._connection.execute("BEGIN IMMEDIATE")
            self._connection.execute("INSERT OR IGNORE INTO finished VALUES (?, ?, ?, ?, ?, ?)", row)
            self.record_distinct(distinct)

    def record_distinct(self, distinct: Mapping[int, str]) -> None:
        rows = [(self._claim, order, receipts) for order, receipts in distinct.items()]
        self._connection.executemany("INSERT OR REPLACE INTO distinct_graphs VALUES (?, ?, ?)", rows)

    def found(self, index: int) -> str:
        query = "SELECT found FROM finished WHERE claim = ? AND shard = ?"
        return str(self._connection.execute(query, (self._claim, index)).fetchone()[0] or "")


def _checksum(*columns: object) -> str:
    return hashlib.sha256(json.dumps(columns).encode()).hexdigest()[:16]


def _adds_up(tally: Tally, lines: int | None) -> bool:
    """All that can be asked of a row with no checksum. A sweep that keeps going has a line for each counterexample."""
    failures = tally.failures_by_order.total()
    return (
        max([failures, *tally.counts.values()]) <= tally.applicable <= tally.cases
        and all(by_order.total() == tally.counts[name] for name, by_order in tally.counts_by_order.items())
        and (lines is None or (failures == lines and bool(failures) == bool(tally.counterexample)))
    )


def _tally_from(fields: dict[str, Any]) -> Tally:
    def by_order(counts: dict[str, int]) -> Counter[int]:
        return Counter({int(order): count for order, count in counts.items()})

    graphs, counts = by_order(fields["graphs_by_order"]), Counter(fields["counts"])
    tally = Tally(fields["cases"], fields["applicable"], graphs, counts, fields["counterexample"])
    # Before version 3, the counts were not kept by order. Most shards have just one.
    orders = [order for order in graphs if order >= 0]
    implied = {name: {orders[0]: count} for name, count in counts.items() if len(orders) == 1}
    tally.counts_by_order = {name: by_order(own) for name, own in fields.get("counts_by_order", implied).items()}
    tally.failures_by_order = by_order(fields.get("failures_by_order", {}))
    tally.ranges = fields.get("ranges", {})
    tally.receipt = Receipt(**fields["receipt"]) if "receipt" in fields else None
    return tally


@contextlib.contextmanager
def open_journal(path: Path, claim: Claim) -> Iterator[Journal]:
    name = os.fspath(path)
    try:
        os.makedirs(os.path.dirname(os.path.realpath(path)), exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot create its folder: {error.strerror}", name) from None
    try:
        with contextlib.closing(sqlite3.connect(path, isolation_level=None, timeout=60)) as connection:
            yield Journal(connection, name, claim)
    except sqlite3.Error as error:
        raise InputError(f"it cannot serve as a journal: {error}", name) from None
