PYTHON ?= python3
BIN := .venv/bin
CLONES ?= build/clones

.PHONY: demo test lint data model

demo: .venv/ready
	$(BIN)/lfgalign align samples/en samples/es --lpt samples/dictionary.tsv

test: .venv/ready
	$(BIN)/python -m pytest --numprocesses auto --dist loadfile

lint: .venv/ready
	$(BIN)/python -m pip install --quiet --editable ".[lint]"
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	npx --yes @biomejs/biome@2.6.9 check --error-on-warnings

data:
	$(PYTHON) -m training.treebanks.prepare "$(CLONES)" data

model: .venv/ready
	$(BIN)/python benchmarks/fit_model.py
	$(BIN)/python benchmarks/fit_classifier.py

.venv/ready: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --editable ".[test]"
	$(BIN)/python -m compileall -q lfgalign
	touch $@
