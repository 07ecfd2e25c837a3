"""planmethod example"""

from argparse import Namespace
from pathlib import Path

from planmethod.errors import Place, PlanError, offer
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
    target, data = (options.output or Path()) / f"{name}.toml", known[name].read_bytes()
    try:
        if target.exists() and target.read_bytes() != data:
            raise PlanError(
                "this file exists, and differs from the example. Rename it, or choose another "
                "folder with -o.",
                Place(str(target)),
            )
        target.parent.mkdir(parents=True, exist_ok=True)
        target.write_bytes(data)
    except OSError as error:
        raise PlanError(
            f"the file cannot be written: {error.strerror}. Choose another folder with -o.",
            Place(str(target)),
        ) from None
    print(f"Wrote {target}. To solve it: planmethod solve {target}")
    return 0
