"""Finished shards in SQLite, so that a sweep can resume after any kind of stop."""

import contextlib
import json
import os
import sqlite3
from collections import Counter
from collections.abc import Iterator
from typing import Any

from verifier.errors import InputError
from verifier.explore.domain import Shard
from verifier.explore.evaluate import Tally
from verifier.formats.source import Path

FORMAT_VERSION = 1
_APPLICATION_ID = 0x45444743  # "EDGC"
_SCHEMA = f"""
BEGIN IMMEDIATE;
CREATE TABLE IF NOT EXISTS sweeps (claim TEXT PRIMARY KEY, parameters TEXT NOT NULL, shards TEXT NOT NULL);
CREATE TABLE IF NOT EXISTS finished (claim TEXT, shard INTEGER, tally TEXT NOT NULL, PRIMARY KEY (claim, shard));
PRAGMA application_id = {_APPLICATION_ID};
PRAGMA user_version = {FORMAT_VERSION};
COMMIT;
"""


class Journal:
    """One claim's part of a journal. The primary key is what keeps a shard from counting twice."""

    def __init__(self, connection: sqlite3.Connection, name: str, claim: str) -> None:
        self._connection, self._name, self._claim = connection, name, claim

    def resume(self, parameters: dict[str, Any], shards: list[Shard]) -> tuple[list[Shard], dict[int, Tally]]:
        """The shards as first planned, which a later release might cut otherwise, and the finished ones."""
        execute, claim = self._connection.execute, self._claim
        execute("INSERT OR IGNORE INTO sweeps VALUES (?, ?, ?)", (claim, json.dumps(parameters), json.dumps(shards)))
        row = execute("SELECT parameters, shards FROM sweeps WHERE claim = ?", (claim,)).fetchone()
        rows = execute("SELECT shard, tally FROM finished WHERE claim = ?", (claim,)).fetchall()
        try:
            recorded, planned = map(json.loads, row)
            finished = {index: _tally_from(json.loads(text)) for index, text in rows}
        except (ValueError, TypeError, KeyError, AttributeError):
            raise InputError("the journal is damaged", self._name) from None
        for key, value in json.loads(json.dumps(parameters)).items():
            if recorded.get(key) != value:
                change = "has changed" if key.startswith("the ") else f"was {recorded.get(key)}, and is now {value}"
                raise InputError(
                    f"the journal is of another sweep of {claim}: {key} {change}; use a new journal", self._name
                )
        return planned, finished

    def record(self, index: int, tally: Tally) -> None:
        self._connection.execute(
            "INSERT OR IGNORE INTO finished VALUES (?, ?, ?)", (self._claim, index, json.dumps(vars(tally)))
        )


def _tally_from(fields: dict[str, Any]) -> Tally:
    by_order = Counter({int(order): count for order, count in fields["graphs_by_order"].items()})
    return Tally(fields["cases"], fields["applicable"], by_order, Counter(fields["counts"]), fields["counterexample"])


@contextlib.contextmanager
def open_journal(path: Path, claim: str) -> Iterator[Journal]:
    name = os.fspath(path)
    try:
        with contextlib.closing(sqlite3.connect(path, isolation_level=None, timeout=60)) as connection:
            application, version = (
                connection.execute(f"PRAGMA {key}").fetchone()[0] for key in ("application_id", "user_version")
            )
            if not connection.execute("SELECT name FROM sqlite_master").fetchone():
                connection.executescript(_SCHEMA)
            elif application != _APPLICATION_ID:
                raise InputError("this database is not an edgecert journal", name)
            elif version != FORMAT_VERSION:
                raise InputError(f"its format version is {version}; this release reads version {FORMAT_VERSION}", name)
            yield Journal(connection, name, claim)
    except sqlite3.Error as error:
        raise InputError(f"it cannot serve as a journal: {error}", name) from None
