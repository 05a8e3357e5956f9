PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test lint check docs bench mutate test-wheel setup

run: setup  ## solve the bundled prototype
	$(BIN)/rotordyn savonius cases/ksu_prototype.toml

test: setup
	$(BIN)/pytest

lint: setup
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

check: setup  ## compare every case with its published or independent values
	$(BIN)/rotordyn check cases

docs: setup  ## rewrite the generated parts of the README and docs/
	$(BIN)/python -m docs.generate

bench: setup .venv-peers/installed  ## time it beside ROSS, openTorsion and any ccx; 25 to 35 minutes
	$(BIN)/python -m tests.benchmarks .venv-peers/bin/python

mutate: setup  ## mangle 50,000 files, and fail on any bug, NaN or hang; 40 minutes on two cores
	$(BIN)/python -m tests.mutations

test-wheel:  ## install the wheel elsewhere, on the oldest dependencies allowed, and test it
	tests/installed.sh $(PYTHON)

# Where Python may not write bytecode by itself, every run would compile the package again.
setup: .venv/installed
	@$(BIN)/python -m compileall -q rotordyn

.venv/installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --editable ".[dev]"
	touch $@

# ROSS does not import with plotly 7.
.venv-peers/installed:
	$(PYTHON) -m venv .venv-peers
	.venv-peers/bin/python -m pip install --quiet ross-rotordynamics==2.3.0 "plotly<7" opentorsion==0.3.2
	touch $@
