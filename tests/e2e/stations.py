"""Files of several stations, made by simulation."""

from harness import SHORT_STUDY, Case

SHEETS = "trials poses states stimuli answers events".split()


class StationsCase(Case):
    def station(self, name, first_slot, count, text=SHORT_STUDY):
        """Simulates participants, and relabels them as real ones called A1, A2 and so on."""
        self.simulate(name, count, text)
        self.sql(f"UPDATE participants SET kind = 'real', slot = slot + {first_slot - 1}, "
                 f"name = '{name[0].upper()}' || id WHERE kind = 'simulated'", name)

    def simulate(self, name, count, text=SHORT_STUDY):
        """A text that differs from the file's is an amendment."""
        amend = ["--amend", f"a change in {name}"] if (self.folder / name).exists() else []
        self.vistrial("simulate", self.write("p.yaml", text.replace("1 h", "1 s")), "--db", name,
                      "--participants", count, "--seed", ord(name[0]), *amend)

    def contents(self, name):
        """Everything that was recorded, but for the numbers of sessions."""
        self.export(name)
        return {sheet: sorted(tuple(v for k, v in row.items() if k != "session")
                              for row in self.rows(sheet)) for sheet in SHEETS}

    def merge(self, *names, status=0):
        return self.vistrial("merge", *names, "-o", "all.db", status=status)
