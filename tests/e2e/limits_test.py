"""Input above the stated limits is refused, in little memory; and a protocol reaches only files."""

import json
import os
import resource
import socket
import subprocess
from pathlib import Path

from harness import PROGRAM, Case, main

HEAD = "vistrial: 1\nconditions: {c: {vis: choropleth}}\nprocedure: [explore: Look]\n"
MOST_MB = 300


class Limits(Case):
    def refused(self, cause, *arguments):
        def cap():  # a sanitizer reserves terabytes
            if b"__asan_init" not in Path(PROGRAM).read_bytes():
                resource.setrlimit(resource.RLIMIT_DATA, (MOST_MB << 20, MOST_MB << 20))
        done = subprocess.run([PROGRAM, *arguments], cwd=self.folder, capture_output=True,
                              encoding="utf-8", preexec_fn=cap, check=False,
                              env=os.environ | {"OPENBLAS_NUM_THREADS": "1"})
        self.assertEqual(done.returncode, 1, done.stderr)
        self.assertIn(cause, done.stderr)

    def map_protocol(self, areas):
        return self.write("p.yaml", HEAD + "datasets: "
                          + json.dumps({"d": {"areas": areas, "values": {"column": "v"}}}))

    def test_a_protocol_that_is_too_large_deep_or_long_is_refused(self):
        bomb = "a0: &a0 [x]\n" + "".join(f"a{n}: &a{n} [{f'*a{n - 1},' * 9}]\n"
                                         for n in range(1, 30))
        for text, cause in (
                (bomb, "with its aliases written out, it has more than 500000 entries"),
                ("a: " + "[" * 100000, "32 levels"),
                ("a: [" + "&b y," * 2001 + "*b," * 150000 + "]", "more than 2000 anchors"),
                ("vistrial: 1\nconditions: {c: {vis: prism}}\n"
                 f"factors: {{f: {{levels: {list(range(1000))}}}}}\n"
                 "procedure: [block: {cross: [f], task: {kind: given}, "
                 f"before: {{per: f, steps: [&s {{say: hi}}{',*s' * 100}]}}}}]",
                 "101000 instructions, rests and questions, and the limit is 100000"),
                ("#" * (2 << 20), "the limit is 1048576"),
                ("vistrial: 1\nconditions: {c: {vis: prism}}\n"
                 "procedure: [block: &b {repeat: 60000, task: {kind: given}}, block: *b]",
                 "the limit is 100000")):
            self.refused(cause, "check", self.write("p.yaml", text))

    def test_a_table_of_too_many_rows_and_a_map_of_too_many_areas_are_refused(self):
        self.refused("more than 20000000 rows", "inspect", self.write("t.csv", "1,2\n" * 20001000))
        for block, dataset, limit in (("trials: t.csv, ", "{kind: none}", 100000),
                                      ("", "{kind: table, file: t.csv}", 1000000)):
            self.refused(f"more than {limit} rows", "check", self.write(
                "p.yaml", f"vistrial: 1\nconditions: {{c: {{vis: imaxes}}}}\n"
                f"datasets: {{d: {dataset}}}\n"
                f"procedure: [block: {{{block}task: {{kind: given}}}}]"))
        wide = ",".join(f"c{n}" for n in range(16385)) + "\n" + "1," * 16384 + "1\n"
        self.refused("16385 columns, and the limit is 16384", "inspect", self.write("w.csv", wide))
        square = '{"type":"Polygon","coordinates":[[[0,0],[0.1,0],[0,0.1],[0,0]]]}'
        self.write("m.geojson", '{"type":"FeatureCollection","features":[' + ",".join(
            f'{{"type":"Feature","properties":{{"id":"a{n}","v":1}},"geometry":{square}}}'
            for n in range(50001)) + "]}")
        self.refused("more than 50000 areas", "check", self.map_protocol("m.geojson"))

    def test_no_path_and_no_file_makes_it_connect_to_our_own_listener(self):
        listener = self.enterContext(socket.create_server(("127.0.0.1", 0)))
        listener.setblocking(False)
        url = f"http://127.0.0.1:{listener.getsockname()[1]}/map.geojson"
        self.write("v.vrt", f'<OGRVRTDataSource><OGRVRTLayer name="a"><SrcDataSource>{url}'
                            "</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>")
        self.write("link.geojson", json.dumps({"type": "FeatureCollection", "features": [], "crs": {
            "type": "link", "properties": {"href": url, "type": "proj4"}}}))
        for path in url, f"/vsicurl/{url}", f"GeoJSON:{url}", "v.vrt", "link.geojson":
            self.vistrial("check", self.map_protocol(path), status=1)
            self.assertRaises(BlockingIOError, listener.accept)


if __name__ == "__main__":
    main()
