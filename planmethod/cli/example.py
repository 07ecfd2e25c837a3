"""planmethod example"""

from argparse import Namespace
from pathlib import Path

from planmethod.cli.folder import write_new
from planmethod.errors import PlanError, offer
from planmethod.reading.examples import examples, title_of


def run(options: Namespace) -> int:
    known = examples()
    if options.name is None:
        for name, path in known.items():
            print(f"{name:{max(map(len, known)) + 2}}{title_of(path)}")
        print("\nTo write one out: planmethod example shaper")
        return 0
    name = options.name.removesuffix(".toml")
    if name not in known:
        raise PlanError(f'there is no example "{name}". {offer(name, known, "examples")}')
    target = (options.output or Path()) / f"{name}.toml"
    write_new(target, known[name].read_bytes())
    print(f"Wrote {target}. To solve it: planmethod solve {target}")
    return 0
