PYTHON ?= python3
PORT ?= 8000
BIN := .venv/bin
PYTEST := $(BIN)/pytest --dist loadgroup --no-loadscope-reorder
# The library has no database, and the tests of faults start their own.
ON_POSTGRESQL := $(BIN)/python -m tests.support.on_postgresql $(PYTEST) --ignore tests/settlement --ignore tests/faults
SCHEMA := $(BIN)/python manage.py spectacular --validate --fail-on-warn

# Each job and command is a new process, which would otherwise compile the whole project again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: bench demo lint schema setup soak test test-installs test-postgresql test-rest

demo: setup
	@$(BIN)/python manage.py demo --port $(PORT)

# The tests' data is small, so more threads would only compete with the other tests.
test test-postgresql test-installs test-rest: export POLARS_MAX_THREADS = 1
test test-postgresql test-installs test-rest: export OPENBLAS_NUM_THREADS = 1

test: setup
	$(PYTEST) --numprocesses 2

test-postgresql: setup
	$(ON_POSTGRESQL) -q -m "database and not once"

test-installs: setup
	$(PYTEST) -m "installs and not rare" tests/processes/test_installs.py

# All that CI leaves out, to stay within 15 minutes.
test-rest: setup
	$(PYTEST) --numprocesses 2 -m rare
	$(ON_POSTGRESQL) --numprocesses 2 -m once

bench: setup
	@$(BIN)/pip install --quiet --disable-pip-version-check --constraint constraints.txt pandas pyarrow
	$(BIN)/python -m benchmarks

soak: setup
	$(BIN)/python -m benchmarks.soak

lint: setup
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/python manage.py makemigrations --check --dry-run
	@schema=$$($(SCHEMA)) && printf '%s\n' "$$schema" | diff -u docs/openapi.yaml - \
		|| { echo "docs/openapi.yaml is not the API's schema. Run make schema."; exit 1; }

schema: setup
	$(SCHEMA) --file docs/openapi.yaml

setup: .venv/installed

.venv/installed: pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Moddesk needs Python 3.11 or later. Name one with PYTHON=python3.11.")'
	@echo "Installing Moddesk and its libraries in .venv..."
	@test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	@$(BIN)/pip install --quiet --disable-pip-version-check --no-compile --constraint constraints.txt --editable '.[dev]'
	@touch $@
