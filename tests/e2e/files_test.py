"""The database among other programs: copies, backups, rescue, readers, and what withdrawal reaches.
"""

import os
import re
import resource
import shlex
import shutil
import sqlite3
import subprocess
import time
from contextlib import closing, contextmanager

from harness import PROGRAM, Case, Sitting, focus_window, main, start_display, xdotool
from released_files_test import fixture_bytes

# Its trials end by themselves, and so does the sitting.
STUDY = """\
vistrial: 1
datasets: {us: {builtin: us-states}}
conditions: {a: {vis: choropleth}, b: {vis: choropleth, tilt_deg: 0}}
timing: {gap: 0.1 s}
procedure:
  - block: {cross: [condition], task: {kind: region, time_limit_s: 0.3}}
"""
WAITING_STUDY = STUDY.replace(", time_limit_s: 0.3", "")
NOBODY = 65534


class WithStudy(Case):
    def simulate(self, count, name="study.db", text=WAITING_STUDY):
        self.vistrial("simulate", self.write("p.yaml", text), "--db", name, "--participants", count)

    def names(self, database):
        """As a copy of the file alone has them."""
        shutil.copy(self.folder / database, self.folder / "alone")
        names = [name for name, in self.sql("SELECT name FROM participants ORDER BY id", "alone")]
        (self.folder / "alone").unlink()
        return names

    def files_with(self, text):
        """Another process reads them, as closing a file here would drop this one's locks on it."""
        found = subprocess.run(["grep", "-rlF", text, "--exclude=log.txt"], cwd=self.folder,
                               capture_output=True, encoding="utf-8", check=False)
        return sorted(found.stdout.splitlines())

    def withdraw(self, name, database="study.db", status=0):
        return self.vistrial("participant", database, "withdraw", name, "--yes", status=status)

    @contextmanager
    def reader(self):
        with closing(sqlite3.connect(self.folder / "study.db")) as other:
            other.execute("BEGIN")
            other.execute("SELECT count(*) FROM poses")
            yield


class Sessions(WithStudy):
    def setUp(self):
        super().setUp()
        start_display(self)

    def sit(self, name, *more):
        return Sitting(self, "p.yaml", "--display", "desktop", "--participant", name, *more)

    def sit_until_first_trial(self, name, *more):
        sitting = self.sit(name, *more)
        sitting.until(lambda: sitting.query(
            "SELECT * FROM trials JOIN participants p ON p.id = participant_id "
            f"WHERE name = '{name}'"))
        return sitting

    def stop(self, sitting):
        sitting.process.terminate()
        return sitting.finish()

    def test_a_replaced_file_pauses_the_session_and_the_rescue_file_resumes_and_merges(self):
        self.simulate(1)
        shutil.copy(self.folder / "study.db", self.folder / "older")
        sitting = self.sit_until_first_trial("Ann-Secret")
        (self.folder / "older").replace(self.folder / "study.db")
        sitting.until(lambda: "was replaced by another file" in sitting.log.read_text())
        rescue, = (path.name for path in self.folder.glob("study-rescue-*.db"))
        sitting.until(lambda: self.sql("SELECT detail FROM events WHERE event = 'paused'", rescue))
        log = self.stop(sitting)
        self.assertIn(f"The data is in {self.folder.resolve() / rescue}.", log)
        self.assertNotIn("The data is in study.db", log)
        self.assertEqual((self.names(rescue), self.names("study.db")),
                         (["SIM001", "Ann-Secret"], ["SIM001"]))
        again = Sitting(self, None, "run", "p.yaml", "--db", rescue, "--display", "desktop",
                        "--participant", "Ann-Secret")
        again.until(lambda: "Resuming participant Ann-Secret" in again.log.read_text())
        self.stop(again)
        self.vistrial("merge", rescue, "-o", "study.db")
        self.assertEqual(self.sql("SELECT count(*) FROM sessions WHERE participant_id = 2"), [(2,)])
        self.assertEqual(len(self.files_with("Ann-Secret")), 4)  # the rescue file has two backups
        self.withdraw("Ann-Secret")
        self.assertEqual(self.files_with("Ann-Secret"), [])

    def test_while_the_console_is_open_the_file_alone_and_both_backups_hold_everything(self):
        (self.folder / "usb").mkdir()
        sitting = Sitting(self, self.write("p.yaml", STUDY), "--display", "desktop",
                          "--backup", "usb")
        sitting.until(lambda: sitting.query("SELECT * FROM protocols"))
        focus_window("vistrial console")
        time.sleep(0.5)
        xdotool("key", "F3", "F5")
        sitting.until(lambda: "The data is in study.db." in sitting.log.read_text())
        copies = ["study.db", *self.folder.glob("study-backups/*"), *self.folder.glob("usb/*")]
        self.assertEqual(len(copies), 3)
        for copy in copies:
            shutil.copy(self.folder / copy, self.folder / "copy.db")
            self.assertEqual(self.sql("SELECT status FROM attempts", "copy.db"), [("done",)] * 2)
        (self.folder / "study.db").unlink()
        sitting.until(lambda: "Everything is saved in" in sitting.log.read_text())
        rescue, = self.folder.glob("study-rescue-*.db")
        self.assertEqual(self.sql("SELECT status FROM participants", rescue), [("complete",)])

    def test_a_reader_does_not_block_a_session_and_the_message_says_where_the_data_is(self):
        self.simulate(1)
        with self.reader():
            log = self.stop(self.sit_until_first_trial("P01"))
            self.assertIn("The latest data is safe in study.db-wal", log)
            self.assertNotIn("The data is in", log)
        self.assertEqual(self.names("study.db"), ["SIM001", "P01"])

    def test_the_log_of_a_killed_session_serves_its_own_file_and_never_a_restored_backup(self):
        self.simulate(1)
        shutil.copy(self.folder / "study.db", self.folder / "own-copy")
        self.stop(self.sit_until_first_trial("P01"))
        backup, = self.folder.glob("study-backups/*")
        self.sit_until_first_trial("P02").kill()
        log = (self.folder / "study.db-wal").read_bytes()
        killed = (self.folder / "study.db").read_bytes()
        self.assertEqual(self.status_of_read_only_copy(killed, log).count("incomplete"), 2)
        self.assertEqual(self.status_of_read_only_copy(backup.read_bytes(), log).count("P0"), 1)
        for copy in (backup, self.folder / "own-copy"):
            shutil.copy(copy, self.folder / "study.db")
            (self.folder / "study.db-wal").write_bytes(log)
            self.assertIn("belongs to another copy", self.vistrial("status", "study.db").stderr)
            self.assertEqual((self.folder / "study.db").read_bytes(), copy.read_bytes())
            self.assertEqual(self.sql("PRAGMA integrity_check"), [("ok",)])
        self.assertIn("study.db-wal.stale.2 may still have the data",
                      self.withdraw("SIM001").stdout)
        (self.folder / "study.db").write_bytes(killed)
        (self.folder / "study.db-wal").write_bytes(log)
        self.assertNotIn("belongs to another copy", self.vistrial("status", "study.db").stderr)
        self.assertEqual(self.sql("SELECT count(*) FROM trials WHERE participant_id = 3"), [(1,)])
        self.assertFalse((self.folder / "study.db-wal").exists())

    def status_of_read_only_copy(self, database, log):
        archive = self.folder / "archive"
        archive.mkdir()
        shutil.copy(PROGRAM, archive / "vistrial")
        (archive / "s.db").write_bytes(database)
        (archive / "s.db-wal").write_bytes(log)
        for name in ("s.db", "s.db-wal"):
            (archive / name).chmod(0o444)
        self.folder.chmod(0o755)
        archive.chmod(0o555)
        done = subprocess.run(["./vistrial", "status", "s.db"], cwd=archive, check=False,
                              user=NOBODY if os.geteuid() == 0 else None, capture_output=True,
                              encoding="utf-8")
        archive.chmod(0o700)
        shutil.rmtree(archive)
        self.assertEqual(done.returncode, 0, done.stderr)
        return done.stdout

    def test_a_missing_backup_drive_is_reported_and_withdrawal_reaches_it_when_it_is_back(self):
        self.simulate(1)
        usb = self.folder / "usb"
        refusal = self.vistrial("run", "p.yaml", "--db", "study.db", "--backup", "usb", status=1)
        self.assertIn("usb: this folder for backups is missing", refusal.stderr)
        usb.mkdir()
        self.stop(self.sit_until_first_trial("Ann-Secret", "--backup", "usb"))
        shutil.copy(self.folder / "study.db", self.folder / "trial.db")
        self.assertIn("were not changed", self.withdraw("Ann-Secret", "trial.db").stdout)
        self.assertEqual(len(self.files_with("Ann-Secret")), 3)
        usb.rename(self.folder / "unplugged")
        log = self.stop(self.sit_until_first_trial("P02"))
        self.assertRegex(log, "backed up in .*study-0002.* A backup failed: .*usb: this folder")
        self.assertRegex(self.withdraw("Ann-Secret").stdout,
                         "usb/study-.* could not be reached.*erased from 2 backups")
        self.assertEqual([name[:9] for name in self.files_with("Ann-Secret")], ["unplugged"])
        (self.folder / "unplugged").rename(usb)
        done = self.vistrial("participant", "study.db", "exclude", "P02")
        self.assertIn("earlier withdrawal had to leave is finished", done.stderr)
        self.assertEqual(self.files_with("Ann-Secret"), [])

    def test_a_reader_of_a_restored_backup_stops_the_first_run_with_a_clear_message(self):
        self.simulate(1)
        self.stop(self.sit_until_first_trial("P01"))
        backup, = self.folder.glob("study-backups/*")
        shutil.copy(backup, self.folder / "study.db")
        with self.reader():
            refusal = self.vistrial("run", "p.yaml", "--db", "study.db", status=1)
        self.assertIn("close the other program that has this file open", refusal.stderr)

    def follow_advice(self, message):
        command, = re.findall("`vistrial (.*?)`", message)
        return self.vistrial(*shlex.split(command))

    def test_a_restored_backup_does_not_bring_back_someone_who_withdrew(self):
        self.simulate(1)
        usb = self.folder / "usb"
        usb.mkdir()
        self.stop(self.sit_until_first_trial("P01", "--backup", "usb"))
        self.stop(self.sit_until_first_trial("Eve-Secret"))
        usb.rename(self.folder / "unplugged")
        self.withdraw("Eve-Secret")
        (self.folder / "unplugged").rename(usb)
        before_her, with_her = sorted(usb.iterdir())
        unerased = with_her.read_bytes()
        shutil.copy(with_her, self.folder / "study.db")
        warning = self.vistrial("status", "study.db").stderr
        self.assertIn("Eve-Secret has withdrawn", warning)
        self.assertIn("is erased from study.db too", self.follow_advice(warning).stderr)
        self.assertEqual(self.files_with("Eve-Secret"), [])
        self.assertEqual(self.vistrial("status", "study.db").stderr, "")
        with_her.write_bytes(unerased)
        shutil.copy(before_her, self.folder / "study.db")
        self.assertEqual(self.vistrial("status", "study.db").stderr, "")
        self.assertIn("who withdrew is erased from", self.stop(self.sit_until_first_trial("P03")))
        self.assertEqual(self.files_with("Eve-Secret"), [])

    def test_a_restored_backup_is_told_of_the_sessions_that_went_on_in_a_rescue_file(self):
        self.simulate(1)
        (self.folder / "usb").mkdir()
        self.stop(self.sit_until_first_trial("P01", "--backup", "usb"))
        sitting = self.sit_until_first_trial("P02")
        (self.folder / "study.db").unlink()
        sitting.until(lambda: "Everything is saved in" in sitting.log.read_text())
        self.stop(sitting)
        backup, = self.folder.glob("study-backups/*")
        rescue, = self.folder.glob("study-rescue-*.db")
        its_backups, = self.folder.glob("study-rescue-*-backups")
        for source in (rescue, its_backups, self.folder / "usb"):
            shutil.copy(backup, self.folder / "study.db")
            warning = self.vistrial("status", "study.db").stderr
            self.assertRegex(warning, f"lacks sessions of 1 participant .*/{source.name}")
            self.assertIn(warning, self.vistrial("run", "p.yaml", "--db", "study.db", "--backup",
                                                 "missing", status=1).stderr)
            self.follow_advice(warning)
            self.assertEqual(self.names("study.db"), ["SIM001", "P01", "P02"])
            self.assertEqual(self.vistrial("status", "study.db").stderr, "")
            source.rename(self.folder / f"lost-{source.name}")

    def test_a_note_that_is_being_typed_outlasts_the_last_screen_and_a_signal(self):
        self.write("p.yaml", STUDY)
        sitting = self.sit("P01")
        sitting.until(lambda: sitting.screen()[1] == "end")
        focus_window("vistrial console")
        xdotool("key", "F7", "l", "a", "t", "e")
        time.sleep(7)  # the last screen ends after 6 seconds
        self.assertIsNone(sitting.process.poll())
        self.assertIn("The note that you were typing is recorded", self.stop(sitting))
        self.assertEqual(self.sql("SELECT detail FROM events WHERE event = 'note'"), [("late",)])

    def test_withdrawal_names_a_merged_file_and_only_the_stations_that_have_the_data(self):
        self.simulate(1)
        (self.folder / "usb").mkdir()
        self.stop(self.sit_until_first_trial("Ann-Secret", "--backup", "usb"))
        for merged in ("all.db", "other.db"):
            self.vistrial("merge", "study.db", "-o", merged)
        self.assertEqual(self.withdraw("Ann-Secret", "other.db").stdout.count("there too"), 1)
        message = self.withdraw("Ann-Secret").stdout
        self.assertIn("all.db still has the data", message)
        self.assertNotIn("other.db", message)
        self.assertNotIn("there too", self.follow_advice(message).stdout)
        self.assertEqual(self.files_with("Ann-Secret"), [])


class Folders(WithStudy):
    def test_a_database_in_a_synced_folder_gets_a_warning_that_says_what_to_do(self):
        (self.folder / "Dropbox").mkdir()
        done = self.vistrial("run", "demo", "--db", "Dropbox/s.db", "--display", "desktop",
                             status=1)
        self.assertRegex(done.stderr, "Dropbox keeps in sync.*\n  hint: move it .* `--backup`")

    def test_a_read_only_file_is_read_and_gets_no_others_beside_it(self):
        self.simulate(1)
        shutil.copy(PROGRAM, self.folder / "vistrial")
        (self.folder / "study.db").chmod(0o444)
        for mode in (0o555, 0o777):
            self.folder.chmod(mode)
            done = subprocess.run(["./vistrial", "status", "study.db"], cwd=self.folder,
                                  user=NOBODY if os.geteuid() == 0 else None, capture_output=True,
                                  encoding="utf-8", check=False)
            self.assertIn("SIM001", done.stdout, done.stderr)
            self.assertEqual([path.name for path in self.folder.glob("study*")], ["study.db"])

    def test_a_file_with_no_room_for_its_copy_is_not_upgraded_and_stays_as_it_is(self):
        (self.folder / "study.db").write_bytes(fixture_bytes("demo"))
        done = subprocess.run(
            [PROGRAM, "run", "demo", "--db", "study.db", "--amend", "x"], cwd=self.folder,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (50000, 50000)),
            capture_output=True, encoding="utf-8", check=False)
        self.assertIn("a copy of it cannot be kept first", done.stderr)
        self.assertEqual([path.read_bytes() for path in self.folder.iterdir()],
                         [fixture_bytes("demo")])

    def test_no_temporary_file_is_made_outside_the_databases_folder(self):
        temporary = self.folder / "temporary"
        temporary.mkdir()
        os.utime(temporary, ns=(0, 0))
        (self.folder / "study.db").write_bytes(fixture_bytes("pictures"))
        # More than SQLite keeps in memory.
        self.sql("INSERT INTO pictures VALUES ('large', zeroblob(8e6))")
        for command in ("status study.db", "participant study.db withdraw SIM001 --yes"):
            self.vistrial(*command.split(), SQLITE_TMPDIR=str(temporary))
            self.assertEqual(temporary.stat().st_mtime_ns, 0)
        self.assertEqual(list(self.folder.glob(".vistrial*")), [])


class Withdrawal(WithStudy):
    def test_a_withdrawal_that_a_reader_blocked_is_finished_by_repeating_it(self):
        self.simulate(2)
        self.vistrial("participant", "study.db", "exclude", "SIM002", "--reason", "a-diagnosis")
        with self.reader():
            self.assertIn("another program is reading", self.withdraw("SIM002", status=1).stderr)
            self.assertEqual(self.files_with("a-diagnosis"), ["study.db"])
        self.assertIn("The data of sim002 is erased", self.withdraw("sim002").stdout)
        self.assertEqual(self.files_with("a-diagnosis"), [])
        self.assertEqual(self.sql("SELECT * FROM unfinished_withdrawals"), [])
        self.assertIn("there is no participant", self.withdraw("SIM002", status=1).stderr)

    def test_columns_that_a_researcher_has_added_to_participants_are_erased(self):
        self.simulate(2)
        self.sql("ALTER TABLE participants ADD COLUMN [e mail]")
        self.sql("ALTER TABLE participants ADD COLUMN age NOT NULL DEFAULT -1")
        self.sql("UPDATE participants SET [e mail] = name || '@lab', age = 30, renamed_utc_ns = 1")
        self.withdraw("SIM002")
        self.assertEqual(self.sql("SELECT [e mail], age, renamed_utc_ns FROM participants"),
                         [("SIM001@lab", 30, 1), (None, -1, None)])
        self.assertEqual(self.files_with("SIM002"), [])

    def test_exports_and_reports_are_named_although_making_them_changes_no_byte(self):
        self.simulate(2)
        before = (self.folder / "study.db").read_bytes()
        self.export(out="csv")
        self.export(out="csv")
        self.vistrial("analyze", "study.db", "--out", "report")
        self.assertEqual((self.folder / "study.db").read_bytes(), before)
        (self.folder / "report").rename(self.folder / "sent")
        message = self.withdraw("SIM002").stdout
        self.assertEqual(message.count(f"{self.folder.resolve()}/csv may still have the data"), 1)
        self.assertIn(f"{self.folder.resolve()}/report is no longer there", message)


if __name__ == "__main__":
    main()
