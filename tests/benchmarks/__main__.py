"""``make bench``: CPU time and peak memory, as ratios to peers that run in the same rounds."""

import argparse
import platform
import tempfile
from pathlib import Path

from tests.benchmarks.suites import SUITES, Settings, Unavailable


def main():
    parser = argparse.ArgumentParser(prog="make bench ARGS=", description=__doc__)
    parser.add_argument("--only", nargs="+", choices=SUITES, default=SUITES)
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--no-slow-peers", dest="slow_peers", action="store_false")
    parser.add_argument("--scale", type=float, default=1, help="multiplies the size of each input")
    parser.add_argument("--lexicon", type=Path, help="AT&T text to measure as converted-lexicon")
    options = parser.parse_args()
    print(f"Python {platform.python_version()} on {platform.machine()}")
    with tempfile.TemporaryDirectory() as folder:
        settings = Settings(
            Path(folder), options.rounds, options.slow_peers, options.scale, options.lexicon
        )
        for name in options.only:
            print(f"\n{name:48}measured  at most")
            try:
                for figure in SUITES[name](settings):
                    line = f"  {figure.title:46}{figure.value:8.2f}"
                    if figure.most is not None:
                        line += f"{figure.most:9.2f}{'  MISSED' * (figure.value > figure.most)}"
                    print(line, flush=True)
            except Unavailable as reason:
                print(f"  not measured: {reason}")


if __name__ == "__main__":  # Dask's workers import this module
    main()
