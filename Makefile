# Every pinned package has a wheel for these versions, so no compiler is needed.
VERSIONS := 3.11 3.12 3.13
IS_TESTED := -c 'import sys; sys.exit("%d.%d" % sys.version_info[:2] not in "$(VERSIONS)".split())'
PYTHON ?= $(shell for it in python3 $(VERSIONS:%=python%); do \
  $$it $(IS_TESTED) 2>/dev/null && echo $$it && break; done)
CORES ?= 8
BIN := .venv/bin
KERNEL_TESTS := $(addprefix tests/,compiler primitives bounds/test_bounds.py) \
  $(patsubst %,tests/queries/test_%.py,enumeration groups) \
  $(patsubst %,tests/solvers/test_%.py,parts ladder ladder_plain dense dnbk rivals domega wodc)
PYTEST := $(BIN)/pytest --numprocesses 2 --dist worksteal

PINNED := --quiet --constraint requirements.txt
PIP := $(BIN)/pip install --disable-pip-version-check --no-compile $(PINNED)
# uv is several times as fast as pip, but does not read pip's settings. So pip installs for those
# who have told it where to look, and wherever uv fails.
install = { ! $(BIN)/pip config list | grep -Eq '\.(index-url|no-index|proxy)=' \
  && { test -x $(BIN)/uv || $(PIP) uv; } \
  && $(BIN)/uv pip install --python $(BIN)/python $(PINNED) --editable '$(1)'; } \
  || $(PIP) --editable '$(1)'

# Few of the installed modules are ever imported, so each is byte-compiled on its first import.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: all setup test test-normal test-full test-marked test-debug soak slurm lint docs pin

all: setup
	$(BIN)/snakemake --cores $(CORES)

# Only what running needs. The other targets add their extras from pyproject.toml.
setup: .venv/installed

# The imports leave bytecode for a shell in which Python writes none.
.venv/installed: requirements.txt pyproject.toml
	@test -n "$(PYTHON)" || { echo "nearclique needs one of Python $(VERSIONS). With a C compiler \
	at hand, a newer one may work: make PYTHON=python3" >&2; exit 2; }
	@echo "Installing the packages into .venv."
	@$(PYTHON) -m venv .venv
	@$(call install,.)
	@$(BIN)/python -m compileall -q src
	@$(BIN)/python -c 'import click, numba, pandas, scipy.linalg, snakemake.cli'
	@touch $@

.venv/installed-%: .venv/installed
	@echo "Adding the extra '$*' to .venv."
	@$(call install,.[$*])
	@touch $@

# Each worker would otherwise compile the kernels for itself.
test test-normal: .venv/installed-test
	$(BIN)/nearclique compile
	$(PYTEST) -m "not full and not soak and not slurm"

# The debug mode has its own compiled kernels, so the two can run side by side.
test-full: .venv/installed-test .venv/installed-test-full
	$(MAKE) --no-print-directory --jobs 2 --output-sync test-marked test-debug

test-marked: .venv/installed-test-full
	$(BIN)/nearclique compile
	$(PYTEST) -m "full and not soak and not slurm"

test-debug: .venv/installed-test
	NEARCLIQUE_DEBUG=1 NUMBA_OPT=1 $(BIN)/pytest -p no:cacheprovider -m "debug or hypothesis" $(KERNEL_TESTS)

soak: .venv/installed-test
	$(BIN)/pytest -m soak

slurm: .venv/installed-test
	tests/with_slurm.sh $(BIN)/pytest -m slurm

lint: .venv/installed-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache
	$(BIN)/snakefmt --check Snakefile workflow
	$(BIN)/snakemake --lint

# A link to a missing page, heading or file is a warning, and a warning fails the build.
docs: .venv/installed-docs
	$(BIN)/sphinx-build --quiet --fail-on-warning --fresh-env --conf-dir docs . site
	@echo "Open site/docs/index.html"

# Pin the newest versions that pyproject.toml allows.
pin:
	folder=$$(mktemp -d) && $(PYTHON) -m venv $$folder && $$folder/bin/pip install --quiet '.[dev]' uv \
	  && $$folder/bin/pip freeze --exclude nearclique > requirements.txt && rm -r $$folder
