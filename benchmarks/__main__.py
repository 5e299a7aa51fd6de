import argparse
import os
import platform
import tempfile
from pathlib import Path

from benchmarks import (
    as_known,
    books,
    browser,
    contention,
    counts,
    evidence,
    in_process,
    load,
    outbreaks,
    over_http,
    places,
    quality,
    replays,
    sharing,
    surveillance,
    totals,
)
from vaxalloc.inputs.worlds.sources import earth_files

BENCHMARKS = {
    "build": in_process.build,
    "run": in_process.run,
    "lookahead": in_process.lookahead,
    "groups": in_process.groups,
    "scale": in_process.scale,
    "table": in_process.table,
    "places": places.suggestions,
    "jobs": in_process.jobs,
    "week": over_http.week,
    "clients": over_http.clients,
    "demo": over_http.demo,
    "allocation": over_http.allocation,
    "correction": books.late_correction,
    "counts": counts.one_more,
    "take-back": counts.taking_back,
    "load": load.many_clients,
    "close": contention.long_close,
    "refusals": contention.refusals,
    "dashboard": browser.dashboard,
    "planner": browser.planner,
    "estimate": replays.large_country,
    "replay": replays.real_epidemics,
    "outbreaks": outbreaks.compared,
    "held-out": outbreaks.held_out,
    "delay": outbreaks.delay,
    "as-known": as_known.late_counts,
    "sharing": sharing.between_countries,
    "intervals": evidence.intervals,
    "history": evidence.long_history,
    "forecasts": surveillance.outbreak_forecasts,
    "hub": surveillance.hub,
    "calibration": surveillance.calibration,
    "robustness": quality.robustness,
    "ages": quality.who_first,
    "optimum": quality.optimum,
    "totals": totals.errors,
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks")
    parser.add_argument("--world", default="earth", help="a world's folder, or earth")
    parser.add_argument("--only", default="", help=f"some of {','.join(BENCHMARKS)}")
    options = parser.parse_args()
    names = options.only.split(",") if options.only else [*BENCHMARKS]
    if unknown := set(names) - BENCHMARKS.keys():
        parser.error(f"no benchmark is called {', '.join(unknown)}")
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}")
    with tempfile.TemporaryDirectory() as folder:
        if options.world == "earth":
            for table, data in earth_files().items():
                Path(folder, f"{table}.csv").write_bytes(data)
        for name in names:
            for line in BENCHMARKS[name](folder if options.world == "earth" else options.world):
                print(f"{name:<12}{line}", flush=True)


if __name__ == "__main__":
    main()
