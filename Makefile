PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
WITH_OTHER_JUDGEMENTS := $(patsubst %,tests/test_%.py,fatigue fatigue_laps joints_compose mesh_files patches_and_joints placement scatter stiffness thermal wheel_bearings)

THREE := femkit/report/scripts/three.js

.PHONY: demo test lint lint-scripts three verify prove manual

demo: $(VENV)/installed
	$(BIN)/femkit run fsae-corner

test: $(VENV)/installed
	$(BIN)/pytest -q -n 2 --dist worksteal

lint: $(VENV)/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

lint-scripts: node_modules/installed
	npm run --silent lint
	npm run --silent three | cmp - $(THREE)

three: node_modules/installed
	npm run --silent three > $(THREE)
	cp node_modules/three/LICENSE $(THREE:.js=.license)

verify: $(VENV)/installed
	$(BIN)/pytest -q -n 2 --dist worksteal -rP -m slow

prove: $(VENV)/installed
	$(BIN)/pytest -q -n 2 --dist worksteal -rP -m proof
	$(BIN)/pytest -q -n 2 --dist worksteal --vary-judgements -m "not slow" $(WITH_OTHER_JUDGEMENTS)

manual: $(VENV)/installed
	$(BIN)/mkdocs build

$(VENV)/installed: pyproject.toml scripts/system-packages.sh
	PYTHON=$(PYTHON) sh scripts/system-packages.sh
	$(PYTHON) -m venv $(VENV)
	$(BIN)/pip install --quiet --editable ".[test]"
	$(BIN)/python -m compileall -q femkit  # for its many child processes, where Python is told to write no bytecode
	touch $@

node_modules/installed: package.json
	npm install --no-package-lock --no-audit --no-fund --silent
	touch $@
