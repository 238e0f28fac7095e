"""The demo's corner beside the round-plate one, each as a whole process with its pictures: python benchmarks/demo.py"""

import tempfile
from pathlib import Path

from releases import run
from run import HERE

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        run(HERE.parent, "plain-shaft", Path(folder))  # a first run compiles the kernels
        costs = {name: run(HERE.parent, name, Path(folder))[0] for name in ("brake-corner", "fsae-corner")}
    for name, cost in costs.items():
        print(f"{name}: {cost.seconds:.0f} s, {cost.gib:.1f} GiB")
    print(f"The demo takes {costs['fsae-corner'].seconds / costs['brake-corner'].seconds:.2f} times as long.")
