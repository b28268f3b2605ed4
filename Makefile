# Every target sets up what it needs: a virtual environment, and Coq unless it is on PATH.

PYTHON ?= python3
HOTTQ := .venv/bin/hottq
REQUIREMENTS := pyproject.toml constraints.txt

.PHONY: all check test doc install clean
.NOTPARALLEL:

all: .venv/.core  ## Compile the proofs that changed.
	@$(HOTTQ) setup
	@$(HOTTQ) build

check: .venv/.core  ## Print the theorems with their assumptions and their numerical cross-check.
	@$(HOTTQ) setup
	@$(HOTTQ) check

test: all .venv/.dev  ## Run every nox session.
	PATH="$(CURDIR)/.venv/bin:$$PATH" .venv/bin/nox --no-venv

doc: all  ## Write the coqdoc pages.
	@$(HOTTQ) build --doc build/html

install: all  ## Copy the library to where Coq finds it; COQLIBINSTALL names another user-contrib.
	@$(HOTTQ) build --install $(if $(COQLIBINSTALL),"$(COQLIBINSTALL)")

clean:
	find coq \( -name '*.vo' -o -name '*.vo[ks]' -o -name '*.glob' -o -name '.*.aux' \
	  -o -name '.*.cache' \) -delete
	rm -rf build dist

.venv/.core: $(REQUIREMENTS)
	@sh scripts/ensure_python.sh "$(PYTHON)"
	@PYTHONPATH=python "$(PYTHON)" scripts/create_venv.py .venv
	.venv/bin/python -m pip install --quiet --disable-pip-version-check -c constraints.txt -e .
	@# pip compiles no bytecode for an editable install, and without it every start is slower.
	@.venv/bin/python -m compileall -q python
	@touch $@

.venv/.dev: .venv/.core
	.venv/bin/python -m pip install --quiet --disable-pip-version-check -c constraints.txt -e '.[dev]'
	@touch $@
