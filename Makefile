# Every pinned package has a wheel for these versions, so no compiler is needed.
VERSIONS := 3.11 3.12 3.13
IS_TESTED := -c 'import sys; sys.exit("%d.%d" % sys.version_info[:2] not in "$(VERSIONS)".split())'
PYTHON ?= $(shell for it in python3 $(VERSIONS:%=python%); do \
  $$it $(IS_TESTED) 2>/dev/null && echo $$it && break; done)
CORES ?= 8
BIN := .venv/bin
KERNEL_TESTS := $(addprefix tests/,compiler primitives bounds/test_bounds.py queries/test_enumeration.py) \
  $(patsubst %,tests/solvers/test_%.py,parts ladder dense dnbk rivals domega wodc)

.PHONY: all setup test test-normal test-debug soak slurm lint docs pin

all: setup
	$(BIN)/snakemake --cores $(CORES)

setup: .venv/installed

.venv/installed: requirements.txt pyproject.toml
	@test -n "$(PYTHON)" || { echo "nearclique needs one of Python $(VERSIONS). With a C compiler \
	at hand, a newer one may work: make PYTHON=python3" >&2; exit 2; }
	@echo "Installing the packages into .venv, which takes a minute or two."
	@$(PYTHON) -m venv .venv
	@$(BIN)/pip install --quiet --disable-pip-version-check --requirement requirements.txt --editable .
	@$(BIN)/python -m compileall -q src
	@touch $@

# The debug mode has its own compiled kernels, so the two can run side by side.
test: setup
	$(MAKE) --no-print-directory --jobs 2 --output-sync test-normal test-debug

# Importing the tests compiles most kernels, which each worker would otherwise do for itself.
test-normal: setup
	$(BIN)/pytest --collect-only --quiet --quiet --quiet
	$(BIN)/pytest --numprocesses 2 --dist worksteal

test-debug: setup
	NEARCLIQUE_DEBUG=1 NUMBA_OPT=1 $(BIN)/pytest -p no:cacheprovider -m "debug or hypothesis" $(KERNEL_TESTS)

soak: setup
	$(BIN)/pytest -m soak

slurm: setup
	tests/with_slurm.sh $(BIN)/pytest -m slurm

lint: setup
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache
	$(BIN)/snakefmt --check Snakefile workflow
	$(BIN)/snakemake --lint

# A link to a missing page, heading or file is a warning, and a warning fails the build.
docs: setup
	$(BIN)/sphinx-build --quiet --fail-on-warning --fresh-env --conf-dir docs . site
	@echo "Open site/docs/index.html"

# Pin the newest versions that pyproject.toml allows.
pin:
	folder=$$(mktemp -d) && $(PYTHON) -m venv $$folder && $$folder/bin/pip install --quiet '.[dev]' \
	  && $$folder/bin/pip freeze --exclude nearclique > requirements.txt && rm -r $$folder
