"""Exclusion, withdrawal, and merging the files of several stations."""

import shutil
import sqlite3
import struct
from contextlib import closing

from harness import SHORT_STUDY, Case, main

SHEETS = "trials poses states stimuli answers events".split()


class Participants(Case):
    def station(self, name, first_slot, count, text=SHORT_STUDY):
        """Simulates participants, and relabels them as real ones called A1, A2 and so on."""
        self.vistrial("simulate", self.write("p.yaml", text.replace("1 h", "1 s")), "--db", name,
                      "--participants", count, "--seed", ord(name[0]))
        self.sql(f"UPDATE participants SET kind = 'real', slot = slot + {first_slot - 1}, "
                 f"name = '{name[0].upper()}' || id", name)

    def contents(self, name):
        """Everything that was recorded, but for the numbers of sessions."""
        self.export(name)
        return {sheet: sorted(tuple(v for k, v in row.items() if k != "session")
                              for row in self.rows(sheet)) for sheet in SHEETS}

    def merge(self, *names, status=0):
        return self.vistrial("merge", *names, "-o", "all.db", status=status)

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

    def test_a_merge_is_the_sum_of_its_files_and_repeating_it_changes_no_byte(self):
        self.station("a.db", 1, 2)
        self.station("b.db", 3, 2)
        a, b = self.contents("a.db"), self.contents("b.db")
        self.assertIn("4 participants added", self.merge("a.db", "b.db").stdout)
        self.assertEqual(self.contents("all.db"), {sheet: a[sheet] + b[sheet] for sheet in SHEETS})
        self.assertEqual(self.sql("PRAGMA foreign_key_check", "all.db"), [])
        merged = (self.folder / "all.db").read_bytes()
        self.assertIn("4 there already", self.merge("b.db", "all.db", "a.db").stdout)
        self.assertEqual((self.folder / "all.db").read_bytes(), merged)

    def test_progress_amendments_and_leaving_carry_over_whichever_file_has_them(self):
        self.station("a.db", 1, 3)
        shutil.copy(self.folder / "a.db", self.folder / "early.db")
        for table in ("events", "answers"):
            self.sql(f"DELETE FROM {table} WHERE session_id = 3 AND step > 3", "early.db")
        self.merge("early.db")
        self.vistrial("participant", "all.db", "exclude", "A3")
        self.vistrial("participant", "a.db", "withdraw", "A1", "--yes")
        self.vistrial("simulate", self.write("q.yaml", SHORT_STUDY.replace("1 h", "2 s")),
                      "--db", "a.db", "--participants", 1, "--amend", "longer rest")
        self.assertIn("1 participant added, 2 updated", self.merge("a.db", "early.db").stdout)
        self.vistrial("participant", "a.db", "exclude", "A3")
        self.assertEqual(self.contents("all.db"), self.contents("a.db"))
        self.assertEqual(self.sql("SELECT count(*) FROM protocols", "all.db"), [(2,)])

    def test_clashes_are_refused_and_nothing_is_merged(self):
        self.station("a.db", 1, 2)
        self.station("b.db", 2, 1)
        self.station("again.db", 7, 1)
        self.station("c.db", 9, 1, SHORT_STUDY.replace("Sure?", "Certain?"))
        self.merge("a.db", "b.db", status=1)
        self.assertFalse((self.folder / "all.db").exists())
        self.merge("a.db")
        shutil.copy(self.folder / "a.db", self.folder / "fork.db")
        self.sql("UPDATE sessions SET anchor_utc_ns = 1 WHERE id = 1", "fork.db")
        before = self.contents("all.db")
        for name, cause in (("b.db", "A2 and B1 have the same slot, 2"),
                            ("again.db", "a different participant with the ID A1"),
                            ("c.db", "c.db: this file has another protocol"),
                            ("fork.db", "A1 was resumed both here and in another copy"),
                            ("p.yaml", "p.yaml: this is not a vistrial database")):
            self.assertIn(cause, self.merge(name, status=1).stderr)
            self.assertEqual(self.contents("all.db"), before)


if __name__ == "__main__":
    main()
