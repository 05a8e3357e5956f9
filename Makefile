PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test lint check docs bench setup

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
	$(BIN)/python docs/generate.py

bench: setup
	$(BIN)/python -m tests.benchmarks.startup

# Where Python may not write bytecode by itself, every run would compile the package again.
setup: .venv/installed
	@$(BIN)/python -m compileall -q rotordyn

.venv/installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --editable ".[dev]"
	touch $@
