"""Checks the binary against the corpus of real inputs.

usage: corpus.py PITCREW CORPUS
"""

import http.client
import json
import re
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

Samples = tuple[tuple[bytes, bytes], ...]
NOT_OUTPUTS = ("inbox", "Logs", ".pitcrew")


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


def outputs_of(workspace: Path) -> dict[Path, bytes]:
    files = {path.relative_to(workspace): path for path in workspace.glob("*/**/*") if path.is_file()}
    return {name: path.read_bytes() for name, path in files.items() if name.parts[0] not in NOT_OUTPUTS}


def check_companion(pitcrew: Path, files: list[Path]) -> None:
    problems, settings = problems_in(files), "activeLanguages: [cpp, python]\n"
    with daemon(pitcrew, settings) as workspace:
        for number, file in enumerate(files):
            shutil.copyfile(file, workspace / f"inbox/{number:04}.json")
        wait_for("each problem's files and samples", lambda: has_every_problem(workspace, problems))
        subprocess.run([pitcrew, "-w", workspace, "build"], check=True, capture_output=True)
        dropped = outputs_of(workspace)
    print(f"companion, dropped: {len(files)} files, {len(problems)} problems, samples byte for byte, no error")

    with socket.create_server(("127.0.0.1", 0)) as spare:
        port = spare.getsockname()[1]
    with daemon(pitcrew, f"{settings}listen: {{port: {port}}}\n") as workspace:
        wait_for("the listener", lambda: "listening for" in log_of(workspace))
        for file in files:
            connection = http.client.HTTPConnection("127.0.0.1", port, timeout=60)
            connection.request("POST", "/", file.read_bytes(), {"Content-Type": "application/json"})
            require(connection.getresponse().status == 200, f"{file} is refused")
        subprocess.run([pitcrew, "-w", workspace, "build"], check=True, capture_output=True)
        posted = outputs_of(workspace)
    differing = sorted(name for name in dropped.keys() | posted.keys() if dropped.get(name) != posted.get(name))
    require(not differing, f"posted and dropped problems differ in {differing}")
    print(f"companion, posted: the same {len(posted)} outputs")


def check_preset(pitcrew: Path, files: list[Path]) -> None:
    with tempfile.TemporaryDirectory() as folder:
        workspace = Path(folder)
        subprocess.run([pitcrew, "-w", workspace, "init", "--preset", "contest"], check=True, capture_output=True)
        for number, file in enumerate(files):
            shutil.copyfile(file, workspace / f"inbox/{number:04}.json")
        subprocess.run([pitcrew, "-w", workspace, "build"], check=True, capture_output=True)
        names = outputs_of(workspace)
    solutions = {str(name).lower() for name in names if name.suffix == ".cpp"}
    wanted = len(problems_in(files))
    require(len(solutions) == wanted, f"{wanted} problems have {len(solutions)} paths under the preset")
    quoted = [name for name in names if not all(re.fullmatch(r"\w[\w.-]*", part) for part in name.parts)]
    require(not quoted, f"a shell would need quotes for {quoted}")
    print(f"companion, preset: {wanted} paths, none that needs quotes")


def scalars(value: object, path: tuple[str, ...]) -> Iterator[tuple[tuple[str, ...], str]]:
    if isinstance(value, dict):
        for key, inner in value.items():
            yield from scalars(inner, (*path, key))
    elif isinstance(value, str | int | float):
        yield path, value if isinstance(value, str) else json.dumps(value)


def check_hocon(pitcrew: Path, files: list[Path]) -> None:
    """Each file is included by a greed.conf, which hands its scalars to a template as options."""
    for file in files:
        wanted = list(scalars(json.loads(file.with_name("original.json").read_bytes()), ()))
        options = (f"k{n} = ${{{'.'.join(map(json.dumps, path))}}}\n" for n, (path, _) in enumerate(wanted))
        with tempfile.TemporaryDirectory() as folder:
            workspace = Path(folder)
            (workspace / "inbox").mkdir()
            (workspace / "inbox/p.yaml").write_text("{name: P, signature: int f(int a)}")
            shutil.copyfile(file, workspace / "given.conf")
            (workspace / "t.liquid").write_text("".join(f"<{{{{ Options.k{n} }}}}>" for n in range(len(wanted))) + ".")
            (workspace / "greed.conf").write_text(
                'include required("given.conf")\ngreed.language.cpp { templates = [t]\n'
                f"templateDef.t {{ templateFile = t.liquid, outputFile = t, options {{\n{''.join(options)}}} }} }}"
            )
            built = subprocess.run([pitcrew, "-w", workspace, "build"], capture_output=True, text=True)
            require(built.returncode == 0, f"{file}: {built.stderr}")
            text = (workspace / "Practice/t").read_text()
            require(text == "".join(f"<{value}>" for _, value in wanted) + ".", f"{file} is read as {text}")
    print(f"hocon: {len(files)} files, each scalar as in its original.json")


def main(pitcrew: Path, corpus: Path) -> None:
    files = sorted((corpus / "companion").rglob("*.json"))
    require(bool(files), f"{corpus} has no Companion files")
    check_companion(pitcrew, files)
    check_preset(pitcrew, files)
    files = sorted(corpus.glob("hocon/*/*.conf"))
    require(bool(files), f"{corpus} has no HOCON files")
    check_hocon(pitcrew, files)


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(Path(sys.argv[1]).resolve(), Path(sys.argv[2]))
