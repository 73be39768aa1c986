"""Runs every command and every Python example in the README and the manual, page by page.

A command ends with exit code 0 unless its line ends in `# exit code N`. Output shown under a
command must be what it prints, apart from line breaks; `...` stands for any text.
"""

import doctest
import re
import shlex
import shutil
from contextlib import ExitStack
from pathlib import Path
from types import SimpleNamespace

import pytest
from click.testing import CliRunner

import slipset
from slipset.cli import main, new, span
from slipset.device import sensor
from slipset.sim.board import SimBoard

ROOT = Path(__file__).resolve().parents[2]
FILES = sorted([ROOT / "README.md", *ROOT.glob("docs/**/*.md"), *ROOT.glob("hardware/*.md")])
PAGES = {path.relative_to(ROOT).as_posix(): path.read_text(encoding="utf-8") for path in FILES}
NEED_A_WRENCH = ("install", "flash", "status", "download", "span")
# To `new`: a clamp clutch with 8 nuts and no manual, behind 35 hp. Enter for the rest.
ANSWERS = "\n1\n1\n8\nNothing\n35 hp\n1\ntiller\n" + "\n" * 4
SPAN_NM = (0, 0, 19.6133, 0)  # on the sensor at each of its steps


def commands(page):
    """Each command's arguments, with its exit code and the output shown."""
    for block in re.findall(r"^```console\n(.*?)^```", page, re.M | re.S):
        assert block.startswith("$ ")
        for entry in re.split(r"^\$ ", block, flags=re.M)[1:]:
            line, _, shown = entry.partition("\n")
            program, *words = shlex.split(line, comments=True)
            assert program == "slipset", line
            exit_code = re.search(r"# exit code (\d)", line)
            yield words, int(exit_code[1]) if exit_code else 0, shown


@pytest.fixture
def folder(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)


def sit_at_a_terminal(monkeypatch):
    terminal = SimpleNamespace(isatty=lambda: True)
    monkeypatch.setattr(new, "sys", SimpleNamespace(stdin=terminal, stdout=terminal))


def hang_the_mass_when_asked(board, monkeypatch):
    torques = iter(SPAN_NM)

    def answer(question):
        board.run(300, next(torques))
        return "\n"

    clock = SimpleNamespace(sleep=lambda s: board.run(1000 * s), time=lambda: 1_800_000_000)
    monkeypatch.setattr(sensor, "time", clock)
    monkeypatch.setattr(span, "_ask", answer)


@pytest.mark.parametrize("page", [name for name, text in PAGES.items() if "```console" in text])
def test_the_commands_run_as_shown(page, folder, monkeypatch):
    listed = list(commands(PAGES[page]))
    used = [words[0] for words, _, _ in listed]
    sit_at_a_terminal(monkeypatch)
    with ExitStack() as opened:
        if any(each in NEED_A_WRENCH for each in used):
            board = opened.enter_context(SimBoard(bare="install" in used))
            monkeypatch.setenv("SLIPSET_PORT", board.port)
            hang_the_mass_when_asked(board, monkeypatch)
        for words, exit_code, shown in listed:
            result = CliRunner().invoke(main, words, input=ANSWERS, catch_exceptions=False)
            assert result.exit_code == exit_code, (words, result.output)
            pieces = [re.escape(" ".join(piece.split())) for piece in shown.split("...")]
            if shown.strip():
                said = " ".join(result.stdout.split())
                assert re.fullmatch(".*".join(pieces), said), (words, result.stdout)


def test_the_librarys_examples_run_as_shown(folder):
    page = PAGES["docs/developer/library.md"]
    examples = doctest.DocTestParser().get_doctest(page, {}, "library", None, 0)
    assert doctest.DocTestRunner().run(examples).failed == 0
    for name in set(slipset.__all__) - {"__version__"}:
        assert f"`{name}" in page and getattr(slipset, name)


@pytest.mark.parametrize("page", PAGES)
def test_no_example_stands_where_it_is_not_run(page):
    for language, block in re.findall(r"^```(\w*)\n(.*?)^```", PAGES[page], re.M | re.S):
        assert language != "python"
        assert language == "console" or not re.search(r"(?m)^(\$ )?slipset ", block)


@pytest.mark.parametrize("page", PAGES)
def test_a_command_in_a_sentence_exists_with_its_options(page):
    for name, rest in re.findall(r"`slipset ([a-z][\w-]*)([^`]*)`", PAGES[page]):
        options = {"--help"}
        for each in main.get_command(None, name).params:
            options |= {*each.opts, *each.secondary_opts}
        assert set(re.findall(r"--[a-z-]+", rest)) <= options, name
    targets = re.findall(r"(?m)^([a-z-]+):", (ROOT / "Makefile").read_text("utf-8"))
    assert set(re.findall(r"(?m)(?:^|`)make ([a-z-]+)", PAGES[page])) <= set(targets)


@pytest.mark.parametrize("page", PAGES)
def test_every_link_leads_somewhere(page):
    for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", PAGES[page]):
        path = (ROOT / page).parent / file if file else ROOT / page
        assert path.exists(), file
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", path.read_text("utf-8"))
            slugs = [re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings]
            assert anchor in slugs, file


def test_the_contents_list_every_page():
    pages = [name.removeprefix("docs/") for name in PAGES if name.startswith("docs/")]
    assert [each for each in pages if f"({each})" not in PAGES["docs/README.md"]] == ["README.md"]
