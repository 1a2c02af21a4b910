"""Checks the rules of docs/architecture.md that the compiler cannot. Usage: structure.py SRC"""

import graphlib
import re
import sys
from collections import defaultdict
from pathlib import Path

Module = tuple[str, ...]

SYSTEM_CALL = re.compile(
    r"\b(?:rustix|libc|signal_hook|windows_sys)::|\bstd::os::|\btarget_(?:os|vendor|env|family)\b"
    r'|\bcfg!?\((?:not\()?(?:unix|windows)\b|"/proc/'
)
MOST_FILES_FOR_A_TYPE = 3


def read_modules(source: Path) -> dict[Module, str]:
    """Each file's code, without its comments and tests, by the path of its module."""
    modules = {}
    for file in sorted(source.rglob("*.rs")):
        parts = file.relative_to(source).with_suffix("").parts
        if parts[-1] in ("tests", "lib", "main", "allocator"):
            continue
        code = re.split(r"#\[cfg\(test\)\]\nmod tests \{", file.read_text())[0]
        modules[parts[:-1] if parts[-1] == "mod" else parts] = re.sub(r"(?m)^\s*//.*", "", code)
    return modules


def named_paths(code: str) -> list[list[str]]:
    """The paths in `use` lines, one level of braces deep, and those that start at `crate` or `super`."""
    paths = [path.split("::") for path in re.findall(r"(?<![\w:])(?<!\(in )(?:crate|super)(?:::\w+)+\b(?!::)", code)]
    for start, names in re.findall(r"\buse ([\w:]+?)(?:::\{([^;]*)\})?(?: as \w+)?;", code):
        for name in re.findall(r"[\w:]+", names) or ["self"]:
            paths.append([*start.split("::"), *name.split("::")])
    return paths


def imports_of(module: Module, modules: dict[Module, str]) -> set[Module]:
    found = set()
    for path in named_paths(modules[module]):
        place = list(module)
        for part in path:
            if part == "crate":
                place = []
            elif part == "super":
                place.pop()
            elif (*place, part) in modules:
                place.append(part)
            else:
                break
        found.add(tuple(place))
    return found - {module, ()}


def faults_in(source: Path) -> list[str]:
    modules = read_modules(source)
    imports = {module: imports_of(module, modules) for module in modules}
    order = re.findall(r"(?m)^(?:pub )?mod (\w+);", (source / "lib.rs").read_text())
    faults = []
    impls: dict[tuple[str, str], set[Module]] = defaultdict(set)
    for module, code in modules.items():
        name = "::".join(module)
        if module[0] != "platform" and (call := SYSTEM_CALL.search(code)):
            faults.append(f"{name}: `{call[0]}` belongs in platform/")
        # A panic hook is given nothing else by which to know whether its thread will catch the panic.
        if "thread_local!" in code and name != "base::panic":
            faults.append(f"{name}: a thread-local")
        for imported in sorted(imports[module]):
            if order.index(imported[0]) > order.index(module[0]):
                faults.append(f"{name}: imports {imported[0]}, which is below it in lib.rs")
        for type_name in re.findall(r"(?m)^impl(?:<[^>]*>)? (\w+)(?:<[^>]*>)? \{", code):
            impls[module[0], type_name].add(module)
    for (top, type_name), files in impls.items():
        if len(files) > MOST_FILES_FOR_A_TYPE:
            faults.append(f"{top}: {type_name} has methods in {len(files)} files")
    try:
        graphlib.TopologicalSorter(imports).prepare()
    except graphlib.CycleError as error:
        faults.append("an import circle: " + " <- ".join("::".join(module) for module in error.args[1]))
    return faults


if __name__ == "__main__":
    all_faults = faults_in(Path(sys.argv[1]))
    print("\n".join(all_faults) or "structure: every rule holds")
    sys.exit(1 if all_faults else 0)
