# Each target makes .venv by itself. On Windows, use the pip commands in the README.
PYTHON ?= python3
BIN := .venv/bin
EXAMPLE := propane-depot
KERNEL := $(wildcard src/hazardline/trees/kernel/native/*)

.PHONY: demo test lint benchmarks

demo: .venv/installed
	rm -rf demo
	@$(BIN)/hazardline new demo/study --example $(EXAMPLE) > /dev/null
	$(BIN)/hazardline run demo/study --report demo/report.html

test: .venv/installed
	$(BIN)/python -m pytest

lint: .venv/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

benchmarks: .venv/installed
	PATH="$(CURDIR)/$(BIN):$$PATH" $(BIN)/python benchmarks/all.py

.venv/installed: pyproject.toml constraints.txt setup.py $(KERNEL)
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --constraint constraints.txt --editable ".[dev]"
	$(BIN)/python -m compileall -q src
	touch $@
