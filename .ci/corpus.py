"""Checks the binary against the corpus of real inputs.

usage: corpus.py PITCREW CORPUS
"""

import json
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

Samples = tuple[tuple[bytes, bytes], ...]


def require(condition: bool, fault: str) -> None:
    if not condition:
        sys.exit(f"corpus: {fault}")


def wait_for(what: str, condition: Callable[[], bool]) -> None:
    deadline = time.monotonic() + 120
    while not condition():
        require(time.monotonic() < deadline, f"gave up waiting for {what}")
        time.sleep(0.05)


def log_of(workspace: Path) -> str:
    log = workspace / "Logs/pitcrew.log"
    return log.read_text(encoding="utf-8") if log.exists() else ""


@contextmanager
def daemon(pitcrew: Path, settings: str) -> Iterator[Path]:
    """A running daemon's workspace. The daemon must log no error, and stop cleanly."""
    with tempfile.TemporaryDirectory() as folder:
        workspace = Path(folder)
        (workspace / "pitcrew.yaml").write_text(settings)
        process = subprocess.Popen([pitcrew, "-w", workspace, "watch"], stderr=subprocess.DEVNULL)
        try:
            wait_for("the daemon", lambda: " watching " in log_of(workspace))
            yield workspace
        finally:
            process.terminate()
        require(process.wait() == 0, "the daemon did not exit 0")
        require(" ERROR " not in log_of(workspace), f"errors were logged:\n{log_of(workspace)}")


def problems_in(files: list[Path]) -> list[list[Samples]]:
    """For each distinct problem, the samples of each file that describes it."""
    problems: list[list[tuple[tuple[str, str], str, Samples]]] = []
    for file in files:
        given = json.loads(file.read_bytes())
        title = (" ".join(given["group"].split()), " ".join(given["name"].split()))
        samples = tuple((test["input"].encode(), test["output"].encode()) for test in given["tests"])
        entry = (title, given["url"], samples)
        same = [p for p in problems if any(e[0] == title and (e[1] == entry[1] or e[2] == samples) for e in p)]
        if same:
            same[0].append(entry)
        else:
            problems.append([entry])
    return [[entry[2] for entry in problem] for problem in problems]


def samples_beside(solution: Path) -> Samples:
    folder = solution.with_suffix(".tests")
    inputs = [folder / f"sample-{n + 1}.in" for n in range(len(list(folder.glob("*.in"))))]
    return tuple((path.read_bytes(), path.with_suffix(".out").read_bytes()) for path in inputs)


def has_every_problem(workspace: Path, problems: list[list[Samples]]) -> bool:
    try:
        found = [samples_beside(solution) for solution in workspace.glob("*/*.cpp")]
    except FileNotFoundError:
        return False
    for choices in sorted(problems, key=len):
        match = next((samples for samples in choices if samples in found), None)
        if match is None:
            return False
        found.remove(match)
    return not found and all(len(list(workspace.glob(f"*/*.{kind}"))) == len(problems) for kind in ("py", "html"))


def check_dropped(pitcrew: Path, files: list[Path]) -> None:
    problems = problems_in(files)
    with daemon(pitcrew, "activeLanguages: [cpp, python]\n") as workspace:
        for number, file in enumerate(files):
            shutil.copyfile(file, workspace / f"inbox/{number}.json")
        wait_for("each problem's files and samples", lambda: has_every_problem(workspace, problems))
    print(f"companion, dropped: {len(files)} files, {len(problems)} problems, samples byte for byte, no error")


def main(pitcrew: Path, corpus: Path) -> None:
    files = sorted((corpus / "companion").rglob("*.json"))
    require(bool(files), f"{corpus} has no Companion files")
    check_dropped(pitcrew, files)


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(Path(sys.argv[1]).resolve(), Path(sys.argv[2]))
