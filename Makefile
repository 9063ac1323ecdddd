# Every target sets up what it needs in $(VENV).
PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check -c constraints.txt

demo: $(VENV)/installed
	@$(BIN)/certify prove examples/solver-8x8.toml --shorten -o out/solver-8x8.cert.json
	@echo
	@$(BIN)/certify check out/solver-8x8.cert.json --source examples/solver-8x8.toml

test: $(VENV)/installed-dev
	$(BIN)/pytest --quiet --numprocesses auto --maxprocesses 4 --dist loadgroup

# The checker, the readers, the lines, the gate and the commands, without searches, Coq or a browser.
QUICK := tests/certificate tests/checker/test_certificate_folders.py tests/checker/test_*_rules.py \
    tests/read tests/prover/lines tests/prover/analysis tests/prover/test_prove.py \
    tests/gate/test_requirements.py tests/cli/test_command_line.py tests/cli/test_prove_command.py \
    tests/cli/test_analyse_command.py tests/api/test_every_command.py tests/project/test_layout.py
test-quick: $(VENV)/installed-dev
	$(BIN)/pytest --quiet --numprocesses auto --maxprocesses 4 --dist loadgroup $(QUICK)

# Run the tests on the lowest versions that pyproject.toml declares; lowest_versions.py says why in
# two environments. Old libraries use what their newer dependencies deprecate, which users never see.
LOWEST ?= .venv-lowest
LOWEST_PYTEST := pytest --quiet -W ignore::DeprecationWarning
QISKIT_TESTS := tests/quantum/test_quantum_exports.py
test-lowest: $(LOWEST)/core/installed $(LOWEST)/qasm/installed
	$(LOWEST)/qasm/bin/$(LOWEST_PYTEST) $(QISKIT_TESTS)
	$(LOWEST)/core/bin/$(LOWEST_PYTEST) --ignore $(QISKIT_TESTS) --ignore certify/quantum/circuit.py \
	    -k "not quantum-protocol.md" $(TESTS)

$(LOWEST)/%/installed: pyproject.toml tests/project/lowest_versions.py
	$(PYTHON) -m venv --clear $(@D)
	$(@D)/bin/python tests/project/lowest_versions.py $* > $(@D)/lowest.txt
	$(@D)/bin/python -m pip install --quiet --disable-pip-version-check -r $(@D)/lowest.txt -e .
	@touch $@

lint: $(VENV)/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

# Have Coq check every committed certificate.
coq: $(VENV)/installed
	$(BIN)/certify check --coq --jobs 0 certificates

# Needs PARI's gp on the path, and a quiet machine.
benchmark: $(VENV)/installed-benchmark
	$(BIN)/python -m benchmarks

# Rewrite what comes from certificates: the index and matrices that ship, the tables and pictures.
docs: $(VENV)/installed
	$(BIN)/python -m tools.generate_docs

# Seek better records of up to 40 rounds. It takes about an hour.
short-records: $(VENV)/installed
	$(BIN)/python tools/short_records.py

# Compile the baselines, the examples and the shortest records into certificates/compiled.
compiled: $(VENV)/installed
	$(BIN)/python tools/compile_certificates.py

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed: make PYTHON=python3.11")'
	$(PYTHON) -m venv $(VENV)

$(VENV)/installed: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) -e .
	@touch $@

$(VENV)/installed-%: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) -e '.[$*]'
	@touch $@ $(VENV)/installed

.PHONY: short-records compiled demo test test-quick test-lowest lint coq benchmark docs
