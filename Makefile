# Every target sets up .venv by itself. Only Python 3.11+ and make are needed.
PYTHON ?= python3
VENV ?= .venv
EXTRAS ?= dev
FILES ?= docs/examples
BIN := $(VENV)/bin
READY := $(VENV)/.ready

.PHONY: validate test generate record lint docs serve-docs bench clean

validate: $(READY)
	$(BIN)/fsmxml validate $(FILES)

test: $(READY)
	$(BIN)/python -m pytest -n auto $(ARGS)

generate: $(READY)
	$(BIN)/python -m generator
	$(BIN)/python docs/generated_pages.py
	$(BIN)/python -m fsmxml._core.rules

# What is recorded can never be taken back, so this is a step of its own.
record: $(READY)
	$(BIN)/python -m generator.record --record
	$(BIN)/python -m tests.released.interface --record

# Only the last two steps ask for `make record`, so a revision can pass all the others before it.
lint: $(READY)
	$(BIN)/python -m generator --check
	$(BIN)/python -m generator.record
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/python -m fsmxml._core.rules --check
	$(BIN)/python -m tests._core.expressions.parsing_back
	$(BIN)/python docs/generated_pages.py --check
	$(BIN)/python -m tests.released.interface
	$(BIN)/python -m generator.record --check

docs: $(READY)
	$(BIN)/python -m pip install --quiet --editable ".[docs]"
	$(BIN)/zensical build --strict --clean --config-file docs/zensical.toml

serve-docs: docs
	$(BIN)/python -m http.server --bind localhost --directory docs/site 8000

bench: $(READY)
	$(BIN)/python -m tests.benchmarks $(ARGS)

clean:
	rm -rf $(VENV) dist docs/site docs/.cache .hypothesis .mypy_cache .pytest_cache .ruff_cache

$(READY): pyproject.toml
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet --editable ".[$(EXTRAS)]"
	$(BIN)/python -m compileall -q src
	touch $@
