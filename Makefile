PYTHON ?= python3
BIN := .venv/bin
READY := .venv/installed
PYTEST := $(BIN)/pytest --numprocesses auto --maxprocesses 4
DEMO := build/demo

.PHONY: demo test test-nauty test-long lint proofs docs pages ties catalog sweeps counts conjectures bench showpiece

$(READY): pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check --editable ".[nauty,cvc5,cluster,dev,docs]"
	touch $@

demo: $(READY)
	$(BIN)/edgecert generate planted --degree 3 --out $(DEMO)/planted.txt
	$(BIN)/edgecert certify $(DEMO)/planted.txt --roots $(DEMO)/planted.roots.txt \
		--precoloring $(DEMO)/planted.precoloring.csv --out $(DEMO)/planted.npz --report $(DEMO)/report.html
	$(BIN)/edgecert check $(DEMO)/planted.npz --graph $(DEMO)/planted.txt
	@echo "Open $(DEMO)/report.html to step through the run."

test: $(READY)
	$(PYTEST) --dist worksteal -m "not long"

# `make test` uses the system's nauty if there is one. This repeats the tests that run nauty, with the extra's.
USING_NAUTY := census compatibility completeness layouts long_sweeps precolorings provenance search sweep
test-nauty: $(READY)
	EDGECERT_GENG="$$($(BIN)/python -c 'from tests.support.helpers import *; print(geng_of_the_extra())')" \
		$(PYTEST) --dist worksteal -m "not long" $(foreach name,$(USING_NAUTY),$(shell find tests -name test_$(name).py))

# The tests of the audit share one run of it, so each file stays on one worker.
test-long: $(READY)
	$(PYTEST) --dist loadfile --no-loadscope-reorder -m long

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

proofs: $(READY)
	$(BIN)/python -m verifier.paper.formal

ties: $(READY)
	$(BIN)/python -m verifier.paper.formal --record

# Any warning fails the build, and so does a broken link.
docs: $(READY)
	rm -rf build/site
	$(BIN)/sphinx-build --quiet --fail-on-warning --conf-dir docs --doctree-dir build/site/.doctrees . build/site
	@echo "Open build/site/index.html to read the manual."

pages: $(READY)
	$(BIN)/python -m docs.tools.pictures

# One audit writes the catalog, the findings, their appendix and the README's lines on them.
catalog: $(READY)
	mkdir -p build
	rm -rf build/counterexamples
	$(BIN)/edgecert audit --catalog build/counterexamples --markdown > build/audit.md
	rm -rf counterexamples
	mv build/counterexamples counterexamples
	$(BIN)/python -m docs.tools.findings build/audit.md

sweeps: $(READY)
	$(BIN)/edgecert audit --deep

counts: $(READY)
	$(BIN)/python -m benchmarks.counts

conjectures: $(READY)
	$(BIN)/edgecert sweep examples/induced_matching.py:simple --max-vertices 10
	$(BIN)/edgecert sweep examples/induced_matching.py:doubled --max-vertices 6
	$(BIN)/edgecert sweep examples/induced_matching.py:tripled --max-vertices 5
	$(BIN)/edgecert sweep examples/prism.py:conjecture --max-vertices 7

bench: $(READY)
	$(BIN)/python -m benchmarks

showpiece: $(READY)
	$(BIN)/python -m benchmarks showpiece
