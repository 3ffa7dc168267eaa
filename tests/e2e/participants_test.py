"""Excluding and withdrawing participants."""

import sqlite3
import struct
from contextlib import closing

from harness import main
from stations import StationsCase


class Participants(StationsCase):
    def test_an_excluded_participants_slot_is_next_and_their_data_is_marked(self):
        self.station("a.db", 1, 3)
        self.assertIn("1 more would balance", self.vistrial("status", "a.db").stdout)
        self.vistrial("participant", "a.db", "exclude", "a2", "--reason", "colour-blind")
        report = self.vistrial("status", "a.db").stdout
        self.assertIn("row of the design: 2 0\nThe next real participant gets slot 2", report)
        self.export("a.db")
        self.assertEqual([t["excluded"] for t in self.rows("trials")], list("001100"))
        refusal = self.vistrial("run", "p.yaml", "--db", "a.db", "--participant", "A2", status=1)
        self.assertIn("A2 has been excluded", refusal.stderr)

    def test_withdrawal_leaves_no_byte_of_them_in_the_file_or_its_journal(self):
        self.station("a.db", 1, 3)
        before = self.contents("a.db")
        # Left open, this keeps the journal in place, as a killed session does.
        with closing(sqlite3.connect(self.folder / "a.db")) as open_file:
            open_file.executescript(
                "PRAGMA journal_mode = WAL; UPDATE participants SET name = 'Zoë K' WHERE id = 2;"
                "UPDATE answers SET text = 'my secret' WHERE session_id = 2;"
                "UPDATE events SET detail = 'a private note' WHERE session_id = 2")
            poses = self.sql("SELECT x FROM poses WHERE object = 'head' AND attempt_id = 3", "a.db")
            traces = [b"my secret", b"a private note", "Zoë K".encode()]
            traces += [struct.pack(">d", x) for x, in poses[:50]]

            def left():
                everything = b"".join(path.read_bytes() for path in self.folder.glob("a.db*"))
                return [trace for trace in traces if trace in everything]

            self.vistrial("participant", "a.db", "withdraw", "Zoë K", status=1)
            self.assertEqual(left(), traces)
            self.vistrial("participant", "a.db", "withdraw", "Zoë K", "--yes")
            self.assertEqual(left(), [])
        self.assertEqual(self.contents("a.db"), {sheet: [row for row in rows if row[0] != "A2"]
                                                 for sheet, rows in before.items()})
        self.assertEqual([(p["slot"], p["status"]) for p in self.rows("participants")],
                         [("1", "complete"), ("2", "withdrawn"), ("3", "complete")])


if __name__ == "__main__":
    main()
