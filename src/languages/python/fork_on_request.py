# It goes at the end of our sitecustomize module.
import os
import sys


def _fork_on_request(line: int, parent: int) -> None:
    """The program's side of platform/process/forking.rs. It returns in each copy."""
    if parent != os.getppid():
        return
    os.write(line, b"!")
    request = os.read(line, 32)
    if request:
        _warm_up()
    while request:
        copy = os.fork()
        if copy == 0:
            if request[0]:
                sys.argv[-1] = request.rstrip(b"\0").decode()
            break
        os.write(line, copy.to_bytes(8, sys.byteorder))
        _, status, usage = os.wait4(copy, 0)
        os.write(line, b"".join(n.to_bytes(8, sys.byteorder) for n in (status, usage.ru_maxrss)))
        request = os.read(line, 32)
        if not request:
            os._exit(1)
    os.close(line)


def _warm_up() -> None:
    """Imports once the standard modules that the program's files name."""
    import gc

    text = b""
    for entry in os.scandir(os.path.dirname(os.path.dirname(__file__))):
        if entry.name.endswith(".py"):
            with open(entry.path, "rb") as file:
                text += file.read()
    for name in (
        "array bisect collections copy dataclasses datetime decimal fractions functools heapq "
        "itertools json math operator queue random re statistics string threading typing"
    ).split():
        if name.encode() in text:
            __import__(name)
    # A collection in a copy would touch, and so copy, every page.
    if hasattr(gc, "freeze"):
        gc.freeze()


if "PITCREW_FORKS" in os.environ:
    _fork_on_request(*map(int, os.environ.pop("PITCREW_FORKS").split()))
