"""Fails if `slipset` or `slipcore` no longer offers what a release did (`make lint`).

A name may move if it stays importable from its old place. A constant's value may change, and
so may a default's: a corrected figure is no break.

Each release is read from its outline in releases/, so this needs no git history.
"""

import ast
import runpy
import sys
from collections.abc import Iterator
from contextlib import suppress
from hashlib import sha256
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import griffe

# Each release's commit, and the SHA-256 of the outline that freeze_interface.py made from it.
RELEASES = {
    "5a1281a": "a9eaf4de832dd975b04bb4c816688ea0afb270bde076efe34bb992c0346e94d4",
    "a783742": "f10e03cc5bfb6045ce37b69dda05f235e5cdb66ff0200cf9cb3ac61675e45c8f",
}
FROZEN = Path(__file__).with_name("releases")
ROOT = Path(__file__).parents[1]
PACKAGES = {"slipset": "host", "slipcore": "shared"}
FORWARDS = "host/slipset/_forwards.py"
ALLOWED = (
    griffe.BreakageKind.ATTRIBUTE_CHANGED_VALUE,
    griffe.BreakageKind.PARAMETER_CHANGED_DEFAULT,
)


class CannotCheck(Exception):
    pass


class Unpacking(griffe.Extension):
    """Griffe alone does not see the names in `A, B = ...` or `self.a, self.b = ...`."""

    def on_attribute_node(self, *, node: Any, agent: Any, **kwargs: Any) -> None:
        scope = agent.current
        in_init = scope.is_function and scope.name == "__init__"
        for target in getattr(node, "targets", ()):
            for each in target.elts if isinstance(target, ast.Tuple) else ():
                if isinstance(each, ast.Name) and not scope.is_function:
                    scope.set_member(each.id, griffe.Attribute(each.id))
                elif (
                    isinstance(each, ast.Attribute)
                    and in_init
                    and ast.unparse(each.value) == "self"
                ):
                    scope.parent.set_member(each.attr, griffe.Attribute(each.attr))


def breaks(old_root: Path, new_root: Path) -> Iterator[str]:
    old, new = _load(old_root), _load(new_root)
    for package in PACKAGES:
        _put_back(old[package], new[package])
        for found in griffe.find_breaking_changes(old[package], new[package]):
            if _still_inherits(found):
                continue
            if found.kind not in ALLOWED and not (
                found.kind.name.startswith("PARAMETER") and _is_command(found.obj)
            ):
                change = [each for each in (found.old_value, found.new_value) if each is not None]
                names = [each.name for each in change if isinstance(each, griffe.Parameter)]
                yield f"{found.obj.path}{f'({names[0]})' if names else ''}: {found.kind.value}"


def _load(root: Path) -> griffe.ModulesCollection:
    folders = [root / folder for folder in PACKAGES.values()]
    loader = griffe.GriffeLoader(
        extensions=griffe.load_extensions(Unpacking), search_paths=folders, allow_inspection=False
    )
    for package in PACKAGES:
        loader.load(package, try_relative_path=False)
    loader.resolve_aliases(external=False, implicit=True)
    if (root / FORWARDS).exists():
        _forward(loader.modules_collection, runpy.run_path(str(root / FORWARDS))["MOVED"])
    return loader.modules_collection


def _forward(modules: griffe.ModulesCollection, moved: dict[str, tuple[str, ...]]) -> None:
    """Gives each moved module its old place, as slipset does when it is imported."""
    for old_name, homes in moved.items():
        package, _, name = old_name.rpartition(".")
        module = griffe.Module(name)
        modules[package].set_member(name, module)
        for home in homes:
            module.members.update(modules[home].members)


def _put_back(old: griffe.Object, new: griffe.Object) -> None:
    """Griffe compares nothing of a name that has become an import: show it the thing itself."""
    for name, was in old.members.items():
        now = new.members.get(name)
        if isinstance(was, griffe.Object) and now is not None:
            with suppress(griffe.AliasResolutionError):
                new.members[name] = now = now.final_target if isinstance(now, griffe.Alias) else now
                _put_back(was, now)


def _still_inherits(found: griffe.Breakage) -> bool:
    """A base class may move to another module, or get a new class between it and its heir."""
    heir = found.obj
    if found.kind != griffe.BreakageKind.CLASS_REMOVED_BASE or not isinstance(heir, griffe.Class):
        return False
    ancestors = {each.name for each in heir.mro()}
    return all(str(base).rpartition(".")[2] in ancestors for base in found.old_value)


def _is_command(function: griffe.Object | griffe.Alias) -> bool:
    """Click fills a command's parameters by name, so no program depends on them."""
    decorators = getattr(function, "decorators", ())
    return any(each.callable_path == "click.command" for each in decorators)


def unpack(release: str, folder: Path) -> None:
    """Writes the release's outlined modules into the folder. Raises CannotCheck."""
    path = FROZEN / f"{release}.txt"
    try:
        text = path.read_text(encoding="utf-8")
    except (OSError, UnicodeError) as error:
        raise CannotCheck(f"{path} cannot be read") from error
    if sha256(text.encode()).hexdigest() != RELEASES[release]:
        raise CannotCheck(f"{path} has been changed")
    for module in text.split("\n# file: ")[1:]:
        name, _, source = module.partition("\n")
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(source, encoding="utf-8")


def main() -> int:
    failed = False
    for release in RELEASES:
        with TemporaryDirectory() as folder:
            try:
                unpack(release, Path(folder))
            except CannotCheck as why:
                print(f"The interface of release {release} was NOT checked: {why}. Restore it.")
                failed = True
                continue
            found = sorted(set(breaks(Path(folder), ROOT)))
        print(*found, f"Breaks of the interface of release {release}: {len(found)}.", sep="\n")
        if found:
            failed = True
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
