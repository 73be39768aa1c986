"""Puts small faults into a copy of the tree, and counts those that the tests notice.

docs/developer/mutation.md has the method, and mutation.toml says what is mutated.
"""

import argparse
import ast
import compileall
import os
import re
import shlex
import shutil
import sys
import tempfile
import time
import tomllib
from collections import Counter
from collections.abc import Iterator
from contextlib import chdir
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from cosmic_ray import plugins
from cosmic_ray.ast import ast_nodes, get_ast
from cosmic_ray.mutating import mutate_code
from cosmic_ray.testing import run_tests

from slipset.sim import _micropython
from slipset.sim.interpreters import has_micropython

ROOT = Path(__file__).resolve().parents[1]
LEAST_KILLED = 0.9
_COPIED = ("benchmarks", "examples", "firmware", "host", "shared", "tests")
_PYTEST = "-m pytest -x -q --assert=plain --tb=line -p no:cacheprovider"
_PATIENCE = 10  # a mutant hangs if its tests take so many times as long as they should


@dataclass(frozen=True)
class Mutant:
    file: str
    function: str  # empty at the top of the module
    line: str  # as mutated, without its comment
    source: str  # of the whole file

    @property
    def name(self) -> str:
        return f"{Path(self.file).stem}.{self.function}".rstrip(".") + f": {self.line}"


class Tests:
    """A command that must pass on the code as it is. It starts with {pytest} or {micropython}."""

    def __init__(self, words: str) -> None:
        self._command = words.format(
            pytest=f"{shlex.quote(sys.executable)} {_PYTEST}",
            micropython=shlex.quote(_micropython.find() or "micropython"),
        )
        began = time.monotonic()
        outcome, output = run_tests(self._command, 300)
        if not _passed(outcome, output):
            sys.exit(f"{self._command} fails with nothing mutated:\n{output}")
        self._timeout = _PATIENCE * (1 + time.monotonic() - began)
        self.hangs = 0

    def notice(self, file: str, source: str) -> bool:
        path = Path(file)
        original = path.read_bytes()
        compile(source, file, "exec")  # a syntax error would count as noticed
        for cached in path.parent.glob(f"__pycache__/{path.stem}.*"):
            cached.unlink()
        path.write_text(source, "utf-8")
        try:
            outcome, output = run_tests(self._command, self._timeout)
        finally:
            path.write_bytes(original)
        if outcome == "incompetent":
            sys.exit(f"{self._command} could not be run:\n{output}")
        self.hangs += output == "timeout"
        return not _passed(outcome, output)


def _passed(outcome: str, output: str) -> bool:
    """A script that ends early may still exit with 0, so the last line counts too."""
    last_line = output.strip().rpartition("\n")[2]
    return outcome == "survived" and bool(re.match(r"(\d+ )?passed", last_line))


def mutants(file: str, functions: list[str], operators: list[str]) -> Iterator[Mutant]:
    """Those in the named functions, or in the whole file if none is named."""
    source = Path(file).read_text("utf-8")
    tree, nodes = ast.parse(source), list(ast_nodes(get_ast(source)))
    spans = [each for each in ast.walk(tree) if isinstance(each, ast.FunctionDef)]
    if missing := set(functions) - {each.name for each in spans}:
        sys.exit(f"{file} has no function {', '.join(sorted(missing))}.")
    typing = list(_only_for_typing(tree))
    for name in sorted(plugins.operator_names()):
        if not any(re.fullmatch(f"core/{pattern}", name) for pattern in operators):
            continue
        operator = plugins.get_operator(name)()
        places = [start for node in nodes for start, _ in operator.mutation_positions(node)]
        for occurrence, place in enumerate(places):
            function = next((each.name for each in spans if _holds(each, place)), "")
            if functions and function not in functions:
                continue
            if not any(_holds(each, place) for each in typing):
                mutated = mutate_code(source, operator, occurrence)
                yield Mutant(file, function, _changed_line(source, mutated), mutated)


def _only_for_typing(tree: ast.Module) -> Iterator[ast.stmt | ast.expr]:
    for node in ast.walk(tree):
        match node:
            case ast.arg(annotation=ast.expr() as hint) | ast.AnnAssign(annotation=hint):
                yield hint
            case ast.FunctionDef(returns=ast.expr() as hint):
                yield hint
            case ast.If(test=ast.Name("TYPE_CHECKING")) | ast.Assign([ast.Name("TYPE_CHECKING")]):
                yield node


def _holds(node: ast.stmt | ast.expr, place: tuple[int, int]) -> bool:
    end = (node.end_lineno or 0, node.end_col_offset or 0)
    return (node.lineno, node.col_offset) <= place < end


def _changed_line(source: str, mutated: str) -> str:
    pairs = zip(source.splitlines(), mutated.splitlines(), strict=False)
    line = next(new for old, new in pairs if old != new).partition("  # ")[0]
    return re.sub(r"(?<=[(\[]) ", "", " ".join(line.split()))


def survivors_of(target: dict[str, Any], operators: list[str]) -> tuple[int, list[str]]:
    """How many mutants the target has, and the names of those that no test noticed."""
    tests = Tests(target["tests"])
    made = list(mutants(target["file"], target.get("functions", []), operators))
    left = [each.name for each in made if not tests.notice(each.file, each.source)]
    counts = f"{len(made) - len(left):4} of {len(made):3} killed, {tests.hangs} by hanging"
    print(f"{target['file']:34}{counts}", flush=True)
    return len(made), left


def try_mutants(targets: list[dict[str, Any]], plan: dict[str, Any]) -> list[str]:
    """Returns what is wrong."""
    results = [survivors_of(target, plan["operators"]) for target in targets]
    total = sum(count for count, _ in results)
    left = Counter(name for _, names in results for name in names)
    reasons = {name: each["why"] for each in plan["explained"] for name in each["mutants"]}
    listed = Counter(name for each in plan["explained"] for name in each["mutants"])
    for name in sorted(left.elements()):
        print(f"survived  {name}\n          {reasons.get(name, 'NOT EXPLAINED')}")
    share = 1 - left.total() / total
    print(f"{total - left.total()} of {total} mutants killed: {100 * share:.1f} %", flush=True)

    wrong = [f"No test notices {name}" for name in left - listed]
    modules = {Path(target["file"]).stem for target in targets}
    stale = [name for name in listed - left if re.split("[.:]", name)[0] in modules]
    wrong += [f"mutation.toml explains what no longer survives: {name}" for name in stale]
    if share < LEAST_KILLED:
        wrong.append(f"Under {100 * LEAST_KILLED:.0f} % were killed.")
    return wrong


def try_edits(edits: list[dict[str, str]]) -> list[str]:
    """Returns what is wrong."""
    wrong = []
    for edit in edits:
        name, file = edit["name"], edit["file"]
        source = Path(file).read_text("utf-8")
        if source.count(edit["old"]) != 1:
            wrong.append(f"The text to edit is not in {file} exactly once: {name}")
            continue
        tests = Tests(edit["tests"])
        if tests.notice(file, source.replace(edit["old"], edit["new"])) and not tests.hangs:
            print(f"noticed   {name}", flush=True)
        else:
            wrong.append(f"No test fails when {name}")
    return wrong


def copy_tree(copy: Path) -> None:
    """Also points both Pythons at the copy, ahead of the installed slipset."""
    for folder in _COPIED:
        shutil.copytree(ROOT / folder, copy / folder, ignore=shutil.ignore_patterns("__pycache__"))
    shutil.copy(ROOT / "pyproject.toml", copy)
    compileall.compile_dir(copy, quiet=1)
    on_board = [str(copy / folder) for folder in ("firmware", "shared", "tests/on_board")]
    os.environ["MICROPYPATH"] = ":".join([".frozen", *on_board])
    os.environ["PYTHONPATH"] = os.pathsep.join([str(copy / "host"), str(copy / "shared")])
    os.environ["PYTEST_DISABLE_PLUGIN_AUTOLOAD"] = "1"


def main() -> None:
    plan = tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))
    targets = {Path(each["file"]).stem: each for each in plan["targets"]}
    known = [*targets, "edits"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(known)}; by default all")
    parts = parser.parse_args().parts or known
    if unknown := set(parts) - set(known):
        parser.error(f"there is no part {', '.join(sorted(unknown))}")
    if not has_micropython():
        sys.exit("The stop signal's tests need MicroPython's Unix port, which is not here.")

    began = time.monotonic()
    with tempfile.TemporaryDirectory(prefix="slipset-mutation-") as folder, chdir(folder):
        copy_tree(Path(folder))
        wrong = try_edits(plan["edits"]) if "edits" in parts else []
        if chosen := [target for name, target in targets.items() if name in parts]:
            wrong += try_mutants(chosen, plan)
    print(f"It took {time.monotonic() - began:.0f} s.", flush=True)
    sys.exit("\n".join(wrong) or None)


if __name__ == "__main__":
    main()
