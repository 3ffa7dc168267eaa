"""Follows a trial of wedges through its database."""

import math

BROWSING_STUDY = """\
vistrial: 1
datasets: {forests: {kind: forest, generate: 12}}
conditions: {wedges: {vis: wedges}}
procedure: [block: {task: {kind: forest-most, worlds: 2, lead: 1.01-9}}]
"""


def state(sitting):
    """The scalars of the latest sample."""
    return dict(sitting.query(
        "SELECT name, value FROM states WHERE sample = (SELECT max(sample) FROM states)"))


def await_state(sitting, **wanted):
    """Each is a value, a test of one, or None for a scalar that is gone."""
    def fits(value, goal):
        return value is not None and goal(value) if callable(goal) else value == goal

    def there():
        now = state(sitting)
        return now and all(fits(now.get(name), goal) for name, goal in wanted.items())
    sitting.until(there)


def on_table(x, y):
    """A point of the table, for a head that starts 1.6 m above the origin."""
    slope = math.radians(54)
    return x, 0.94 + y * math.cos(slope), -0.88 - y * math.sin(slope)


def easternmost_closed_site(sitting):
    """Its row, and where its mark is."""
    xs, ys = (memoryview(sitting.query("SELECT cells FROM dataset_parts WHERE part = 'sites' "
                                       f"AND name = '{name}'")[0][0]).cast("d")
              for name in ("map_x", "map_y"))
    shown = [value for name, value in state(sitting).items() if name.endswith("_site")]
    site = max((row for row in range(len(xs)) if row not in shown), key=lambda row: xs[row])
    return site, on_table(0.64 * xs[site], 0.0355 + 0.64 * ys[site])
