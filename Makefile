PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test lint generate bench viewer

$(BIN)/rdmgraph: pyproject.toml requirements-dev.txt
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check -r requirements-dev.txt
	$(BIN)/pip install --quiet --disable-pip-version-check --no-deps --no-build-isolation -e .
	touch $@

demo: $(BIN)/rdmgraph
	$(BIN)/rdmgraph convert examples/dasch-project.json --with examples/supplement.toml --to raid,dmp,ldac -o out/

# Many tests start a process, and where Python writes no bytecode each would compile the package anew.
test: $(BIN)/rdmgraph
	$(BIN)/python -m compileall -q src
	$(BIN)/pytest -q -n auto

lint: $(BIN)/rdmgraph
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

generate: $(BIN)/rdmgraph
	$(BIN)/python -m scripts.generate

bench: $(BIN)/rdmgraph
	$(BIN)/python -m benchmarks

# LDaCA's viewer, with which one test renders our crates.
viewer:
	npm install --prefix .viewer --no-save --no-package-lock --no-audit --no-fund --ignore-scripts --loglevel=error \
		ro-crate-html-lite@0.0.8 ro-crate@3.7.2
