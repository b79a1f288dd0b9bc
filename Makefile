PYTHON ?= python3
PORT ?= 8000
BIN := .venv/bin
PYTEST := $(BIN)/pytest --numprocesses auto --maxprocesses 4

.PHONY: demo test test-postgresql test-installs lint setup

demo: setup
	@$(BIN)/python manage.py demo --port $(PORT)

# A file's tests stay in one process, so that they share its fixtures.
test: setup
	$(PYTEST) --dist loadfile

test-postgresql: setup
	$(BIN)/python -m tests.support.on_postgresql $(PYTEST) --dist loadfile -m database

test-installs: setup
	$(PYTEST) -m installs tests/processes

lint: setup
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/python manage.py makemigrations --check --dry-run

setup: .venv/installed

.venv/installed: pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Moddesk needs Python 3.11 or later. Name one with PYTHON=python3.11.")'
	@echo "Installing Moddesk and its libraries in .venv..."
	@test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	@$(BIN)/pip install --quiet --disable-pip-version-check --constraint constraints.txt --editable '.[dev]'
	@touch $@
