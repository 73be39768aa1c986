# Every target sets up what it needs in .venv. PYTHON must be 3.11 or later.
PYTHON ?= python3
BIN := .venv/bin
STUBS := .venv/board-stubs
PIP := $(BIN)/python -m pip install --quiet --disable-pip-version-check

.PHONY: demo test micropython lint lint-host lint-board lint-imports lint-interface bench recording pictures screens browser-test windows-test chip-test chip-bench hardware clean

demo: .venv/.installed
	$(BIN)/slipset demo

# Many tests start slipset afresh, and some machines never keep its bytecode.
test: lint micropython
	$(BIN)/python -m compileall -q host shared
	$(BIN)/pytest -q -n auto --dist worksteal

# No stamp: the script looks at the program itself, so a failed download is tried again.
micropython: .venv/.installed-dev
	@$(BIN)/python .ci/get_micropython.py

lint: .venv/.installed-dev
	@$(MAKE) --no-print-directory -j2 lint-host lint-board lint-imports lint-interface

lint-host: .venv/.installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

lint-board: .venv/.installed-dev $(STUBS)/.installed
	$(BIN)/mypy --config-file firmware/mypy.ini

lint-imports: .venv/.installed-dev
	$(BIN)/lint-imports --no-cache --no-logo
	cd firmware && ../$(BIN)/lint-imports --no-cache --no-logo

lint-interface: .venv/.installed-dev
	$(BIN)/python .ci/released_interface.py

# LONG=1 draws more seeds. The last four are timed, so nothing may run beside them.
bench: micropython
	$(BIN)/python -m benchmarks.accuracy $(if $(LONG),--clutches 10000)
	$(BIN)/python -m benchmarks.count_turns $(if $(LONG),--seeds 300)
	SLIPSET_INTERPRETER=cpython $(BIN)/python -m benchmarks.driven $(if $(LONG),--clutches 204 --by-eye 60 --checks 816)
	SLIPSET_INTERPRETER=cpython $(BIN)/python -m benchmarks.service $(if $(LONG),--unknown 400 --known 60)
	$(BIN)/python -m benchmarks.worksheet $(if $(LONG),--clutches 10000)
	OPENBLAS_NUM_THREADS=1 $(BIN)/python -m benchmarks.siblings $(if $(LONG),--fleets 2000)
	SLIPSET_INTERPRETER=cpython $(BIN)/python -m benchmarks.mistakes $(if $(LONG),--seeds 20 --sound-seeds 50)
	$(BIN)/pytest -q -n auto --dist worksteal -m thorough
	$(BIN)/python -m benchmarks.simulator
	$(BIN)/python -m benchmarks.sizing
	$(BIN)/python -m benchmarks.workshop
	$(BIN)/python -m benchmarks.growth

.PHONY: mutation
mutation: .venv/.installed-dev .venv/.installed-mutation
	@$(BIN)/python .ci/get_micropython.py --required
	$(BIN)/python -m benchmarks.mutation $(ONLY)

recording: .venv/.installed-dev
	$(BIN)/python -m benchmarks.recording

pictures: .venv/.installed-dev .venv/.installed-browser
	$(BIN)/python -m benchmarks.pictures

screens: .venv/.installed-dev
	@$(BIN)/python .ci/get_micropython.py --required
	SLIPSET_REDRAW=1 $(BIN)/pytest -q tests/firmware/test_screens.py

browser-test: .venv/.installed-dev .venv/.installed-browser
	$(BIN)/pytest -q -m browser

windows-test: .venv/.installed-dev
	$(BIN)/python tests/portable/wine.py "$(WINDOWS_PYTHON)"

# HELD is the bytes of heap to hold back, and JOBS the number of chips to emulate at once.
HELD ?= $(SLIPSET_HELD_BYTES)
JOBS ?= auto

chip-test: micropython .venv/.built-emulator
	@test -f "$(UF2)" || { echo "Name the Pico's image from micropython.org: make chip-test UF2=path"; exit 2; }
	SLIPSET_UF2="$(UF2)" SLIPSET_HELD_BYTES="$(HELD)" $(BIN)/pytest -v -rfEP -m chip -n $(JOBS) --dist worksteal tests/chip

chip-bench: micropython .venv/.built-emulator
	SLIPSET_HELD_BYTES="$(HELD)" $(BIN)/python -m benchmarks.chip "$(UF2)"

hardware: .venv/.installed-hardware
	$(BIN)/python -m hardware.build

clean:
	rm -rf .venv build dist .*_cache .hypothesis

.venv/.installed: pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "slipset needs Python 3.11 or later: run make PYTHON=python3.11")'
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(PIP) -e .
	@touch $@

.venv/.installed-%: .venv/.installed
	$(PIP) -e '.[$*]'
	@touch $@

.venv/.built-emulator: .venv/.installed-chip
	$(BIN)/python -m benchmarks.chip.build_emulator
	@touch $@

# The stubs replace the standard library's, so they stay out of site-packages.
# They describe the oldest MicroPython the firmware supports.
$(STUBS)/.installed: .venv/.installed
	$(PIP) --upgrade --target $(STUBS) 'micropython-rp2-rpi-pico-stubs==1.25.0.*'
	@touch $@
