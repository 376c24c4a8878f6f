"""Every public function, class, constant, method and argument of the release 8b2ed78 is still where it was.

released_names.txt is frozen. Each line gives a name, and then its arguments in their order.
"""

import inspect
from pathlib import Path
from pkgutil import resolve_name


def is_kept(name, *arguments):
    try:
        found = resolve_name(name)
    except (ImportError, AttributeError):
        return False
    if not arguments:
        return True
    parameters = inspect.signature(found).parameters
    by_place = [n for n, p in parameters.items() if p.kind is p.POSITIONAL_OR_KEYWORD and n != "self"]
    in_order = all(
        now == then or now not in arguments for now, then in zip(by_place, arguments, strict=False)
    )
    return in_order and set(arguments) <= set(parameters)


def test_no_released_name_or_argument_has_gone():
    lines = Path(__file__).with_name("released_names.txt").read_text("utf-8").splitlines()
    assert len(lines) > 600
    assert [line for line in lines if not is_kept(*line.split())] == []
