PYTHON ?= python3
CORES ?= 8
BIN := .venv/bin
KERNEL_TESTS := $(patsubst %,tests/test_%.py,parts ladder dense enumeration dnbk rivals domega wodc bounds kernels)

.PHONY: all setup test soak slurm lint pin

all: setup
	$(BIN)/snakemake --cores $(CORES)

setup: .venv/installed

.venv/installed: requirements.txt pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check --requirement requirements.txt --editable .
	touch $@

test: setup
	$(BIN)/pytest --numprocesses 2 --dist worksteal
	NEARCLIQUE_DEBUG=1 NUMBA_OPT=1 $(BIN)/pytest --numprocesses 2 --dist loadfile -m "debug or hypothesis" $(KERNEL_TESTS)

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

# Pin the newest versions that pyproject.toml allows.
pin:
	folder=$$(mktemp -d) && $(PYTHON) -m venv $$folder && $$folder/bin/pip install --quiet '.[dev]' \
	  && $$folder/bin/pip freeze --exclude nearclique > requirements.txt && rm -r $$folder
