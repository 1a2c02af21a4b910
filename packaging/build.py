"""Builds what is released into target/packages/: a stand-alone program, a wheel, and on Debian a .deb.

It needs cargo and maturin. Each package holds the same program.
"""

import argparse
import gzip
import platform
import shutil
import subprocess
import tempfile
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
COMPLETIONS = {
    "bash": "usr/share/bash-completion/completions/pitcrew",
    "zsh": "usr/share/zsh/vendor-completions/_pitcrew",
    "fish": "usr/share/fish/vendor_completions.d/pitcrew.fish",
}
CONTROL = """\
Package: pitcrew
Version: {version}
Architecture: {architecture}
Maintainer: The pitcrew authors
Installed-Size: {kilobytes}
Depends: {libraries}
Suggests: g++, python3, default-jdk-headless
Section: devel
Priority: optional
Description: daemon for competitive programmers
 Drop a contest problem into its inbox, and it writes the stub, the samples
 and the statement. Save the solution, and the verdict appears in the log.
"""


def output_of(*words: str | Path, folder: Path = ROOT) -> bytes:
    return subprocess.run(words, cwd=folder, check=True, stdout=subprocess.PIPE).stdout


def put(file: Path, content: bytes, mode: int = 0o644) -> None:
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_bytes(content)
    file.chmod(mode)


def build_wheel(profile: str, scratch: Path) -> Path:
    subprocess.run(["maturin", "build", "--locked", "--profile", profile, "--out", scratch], cwd=ROOT, check=True)
    [wheel] = scratch.glob("*.whl")
    return wheel


def program_in(wheel: Path, scratch: Path) -> Path:
    with zipfile.ZipFile(wheel) as archive:
        [name] = [name for name in archive.namelist() if ".data/scripts/" in name]
        program = scratch / Path(name).name
        put(program, archive.read(name), 0o755)
    return program


def build_archive(program: Path, version: str, scratch: Path) -> Path:
    system = platform.system().lower().replace("darwin", "macos")
    name = f"pitcrew-{version}-{system}-{platform.machine().lower()}"
    (scratch / name).mkdir()
    for file in (program, ROOT / "LICENSE", ROOT / "README.md"):
        shutil.copy(file, scratch / name)
    shutil.copytree(ROOT / "docs", scratch / name / "docs")
    kind = "zip" if system == "windows" else "gztar"
    return Path(shutil.make_archive(str(scratch / name), kind, scratch, name))


def needed_libraries(program: Path, scratch: Path) -> str:
    # dpkg-shlibdeps runs only where there is such a file.
    put(scratch / "debian/control", b"")
    return output_of("dpkg-shlibdeps", "-O", program, folder=scratch).decode().strip().removeprefix("shlibs:Depends=")


def build_deb(program: Path, version: str, scratch: Path) -> Path:
    tree = scratch / "tree"
    put(tree / "usr/bin/pitcrew", program.read_bytes(), 0o755)
    put(tree / "usr/share/man/man1/pitcrew.1.gz", gzip.compress(output_of(program, "man"), mtime=0))
    for shell, place in COMPLETIONS.items():
        put(tree / place, output_of(program, "completions", shell))
    unit = (ROOT / "contrib/systemd/pitcrew.service").read_text()
    unit = unit[unit.index("[Unit]") :].replace("%h/.cargo/bin/pitcrew", "/usr/bin/pitcrew")
    put(tree / "usr/lib/systemd/user/pitcrew.service", unit.encode())
    manual = tree / "usr/share/doc/pitcrew"
    put(manual / "copyright", (ROOT / "LICENSE").read_bytes())
    for page in (ROOT / "README.md", *(ROOT / "docs").iterdir()):
        put(manual / page.relative_to(ROOT), page.read_bytes())

    architecture = output_of("dpkg", "--print-architecture").decode().strip()
    control = CONTROL.format(
        version=version,
        architecture=architecture,
        kilobytes=sum(file.stat().st_size for file in tree.rglob("*") if file.is_file()) // 1024,
        libraries=needed_libraries(program, scratch),
    )
    put(tree / "DEBIAN/control", control.encode())
    for folder in (tree, *tree.rglob("*")):
        if folder.is_dir():
            folder.chmod(0o755)
    deb = scratch / f"pitcrew_{version}_{architecture}.deb"
    output_of("dpkg-deb", "--root-owner-group", "-Zxz", "--build", tree, deb)
    return deb


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--profile", default="dist", help="cargo's profile; `dev` is for trying this script")
    parser.add_argument("--out", type=Path, default=ROOT / "target/packages")
    options = parser.parse_args()
    options.out.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        wheel = build_wheel(options.profile, scratch)
        program = program_in(wheel, scratch)
        version = output_of(program, "--version").decode().split()[1]
        packages = [wheel, build_archive(program, version, scratch)]
        if shutil.which("dpkg-shlibdeps"):
            packages.append(build_deb(program, version, scratch))
        for package in packages:
            print(shutil.copy(package, options.out))


if __name__ == "__main__":
    main()
