"""Finished shards in SQLite, so that a sweep can resume after any kind of stop."""

import contextlib
import json
import logging
import os
import sqlite3
from collections import Counter
from collections.abc import Iterator
from typing import Any

from verifier.errors import InputError
from verifier.explore.claim import Claim
from verifier.explore.domains.base import Shard
from verifier.explore.evaluate import Tally
from verifier.explore.fingerprint import digest
from verifier.explore.identity import SweepIdentity
from verifier.explore.provenance import EDGECERT, Provenance
from verifier.formats.source import Path

FORMAT_VERSION = 3
_APPLICATION_ID = 0x45444743  # "EDGC"
_UPGRADES = [
    [
        "CREATE TABLE sweeps (claim TEXT PRIMARY KEY, parameters TEXT NOT NULL, shards TEXT NOT NULL)",
        "CREATE TABLE finished (claim TEXT, shard INTEGER, tally TEXT NOT NULL, PRIMARY KEY (claim, shard))",
        f"PRAGMA application_id = {_APPLICATION_ID}",
    ],
    ["ALTER TABLE finished ADD COLUMN provenance TEXT"],
    ["ALTER TABLE finished ADD COLUMN found TEXT"],
]
"""What leads from each version to the next, starting from an empty file."""


class Journal:
    """One claim's part of a journal. The primary key is what keeps a shard from counting twice."""

    def __init__(self, connection: sqlite3.Connection, name: str, claim: Claim) -> None:
        self._connection, self._name, self._claim = connection, name, claim.name
        self._renaming = claim.revision.renaming if claim.revision else ()

    def resume(self, sweep: SweepIdentity, shards: list[Shard]) -> tuple[list[Shard], dict[int, Tally]]:
        """The shards as first planned, which a later release might cut otherwise, and the finished ones.

        It is one transaction, so no other process sees half a journal, and a refusal leaves the file as it was.
        """
        execute, claim, parameters = self._connection.execute, self._claim, json.dumps(sweep.parameters)
        with self._connection:
            execute("BEGIN IMMEDIATE")
            self._upgrade()
            was_renamed = bool(self._renaming) and self._rename(*self._renaming)
            execute("INSERT OR IGNORE INTO sweeps VALUES (?, ?, ?)", (claim, parameters, json.dumps(shards)))
            row = execute("SELECT parameters, shards FROM sweeps WHERE claim = ?", (claim,)).fetchone()
            rows = execute("SELECT shard, tally, provenance FROM finished WHERE claim = ?", (claim,)).fetchall()
            try:
                recorded, planned = map(json.loads, row)
                finished = {index: _tally_from(json.loads(tally)) for index, tally, _ in rows}
                foreign = sum(json.loads(made_by or "{}").get("edgecert") != EDGECERT for *_, made_by in rows)
                change = sweep.change_since(recorded)
            except (ValueError, TypeError, KeyError, AttributeError):
                raise InputError("the journal is damaged", self._name) from None
            if change:
                raise InputError(f"the journal is of another sweep of {claim}: {change}; use a new journal", self._name)
            execute("UPDATE sweeps SET parameters = ? WHERE claim = ?", (parameters, claim))
        if was_renamed:
            logging.getLogger("edgecert").warning("what this journal held as %s goes on as %s", *self._renaming)
        if finished:
            notes = [f"the journal has {len(finished)} of {len(planned)} shards"]
            notes += [f"another release or copy of edgecert judged {foreign}"] * bool(foreign)
            logging.getLogger("edgecert").warning("%s: %s", claim, "; ".join(notes + sweep.doubts_about(recorded)))
        return planned, finished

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

    def record(self, index: int, tally: Tally, provenance: Provenance) -> None:
        made_by = vars(provenance) | {"claim": digest(provenance.claim)}
        counts = {key: value for key, value in vars(tally).items() if key != "lines"}
        self._connection.execute(
            "INSERT OR IGNORE INTO finished VALUES (?, ?, ?, ?, ?)",
            (self._claim, index, json.dumps(counts), json.dumps(made_by), "".join(tally.lines)),
        )

    def found(self, index: int) -> str:
        query = "SELECT found FROM finished WHERE claim = ? AND shard = ?"
        return str(self._connection.execute(query, (self._claim, index)).fetchone()[0] or "")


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
    return tally


@contextlib.contextmanager
def open_journal(path: Path, claim: Claim) -> Iterator[Journal]:
    name = os.fspath(path)
    try:
        with contextlib.closing(sqlite3.connect(path, isolation_level=None, timeout=60)) as connection:
            yield Journal(connection, name, claim)
    except sqlite3.Error as error:
        raise InputError(f"it cannot serve as a journal: {error}", name) from None
