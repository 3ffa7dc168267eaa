"""Tables as they are published, through `stats`, `inspect` and a protocol's datasets."""

import json

from harness import Case, main

LONG = """Rates by place

Code,Year,Rate
AA,2020,9%
AA,2021,10%
NA,2021,20%
ZA,2021,-9999%

Source: made up
"""
PROTOCOL = """vistrial: 1
datasets: {t: %s}
conditions: {c: {vis: imaxes}}
procedure: [explore: Look around.]
"""


class Tables(Case):
    def describe(self, text, formula, *options):
        table = self.write("t.csv", text)
        return json.loads(self.vistrial("stats", "describe", table, formula, "--json",
                                        *options).stdout)

    def means(self, *arguments):
        return {group["group"]: group["mean"] for group in self.describe(*arguments)["groups"]}

    def test_levels_stay_as_typed_and_numbers_sort_by_size(self):
        for levels in (["01001", "01003"], ["1,1", "1,10"], ["AO", "NA", "ZA"], ["5%", "10%"],
                       ["none", "5", "10"], ["2d", "3d"], ["FALSE", "TRUE"]):
            text = "a,y\n" + "".join(f'"{level}",{i}\n' for i, level in enumerate(levels))
            self.assertEqual(list(self.means(text, "y ~ a").items()),
                             [(level, i) for i, level in enumerate(levels)])

    def test_true_and_false_are_numbers_on_the_left_and_levels_on_the_right(self):
        text = "a,b\nTRUE,true\ntrue,FALSE\nFalse,True\n"
        self.assertEqual(self.means(text, "b ~ a"), {"False": 1, "TRUE": 0.5})

    def test_a_repeated_id_is_noticed_in_any_order(self):
        for ids, repeats in ("3142", False), ("3143", True), ("1233", True), ("badc", False):
            result = self.describe("id,y\n" + "".join(f"{i},1\n" for i in ids), "y ~ 1")
            self.assertEqual("not independent" in str(result), repeats, ids)

    def test_options_pick_rows_and_declare_values_missing(self):
        self.assertEqual(self.means(LONG, "Rate ~ Year", "--where", "Year=2021-2030;Code=NA,ZA,AA",
                                    "--missing-values", "-9999"), {"2021": 15})
        notes = " ".join(self.describe(LONG, "Rate ~ Year")["notes"])
        self.assertIn("`-9999%` on line 7, in `Rate`", notes)
        self.assertIn("`--missing-values -9999`", notes)

    def test_check_and_inspect_list_what_was_skipped_and_dropped(self):
        table = self.write("t.csv", LONG)
        protocol = self.write("p.yaml", PROTOCOL % "{kind: table, file: t.csv, "
                              "where: {Year: [2021]}, missing_values: -9999}")
        for output in (self.vistrial("check", protocol).stdout,
                       self.vistrial("inspect", table, "--where", "Year=2021").stdout):
            for note in ("skipped line 1, `Rates by place`", "skipped line 9, `Source: made up`",
                         "`where` keeps 3 of 4 rows", "`10%` is read as 10"):
                self.assertIn(note, output)
        self.assertIn("Rate: 10 to 20; 1 missing", self.vistrial("check", protocol).stdout)

    def test_where_without_a_table_is_refused(self):
        protocol = self.write("p.yaml", PROTOCOL % "{kind: table, generate_rows: 9, where: {A: 1}}")
        self.assertIn("no table's file is named", self.vistrial("check", protocol, status=1).stderr)


if __name__ == "__main__":
    main()
