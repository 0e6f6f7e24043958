PYTHON ?= python3
BIN := .venv/bin
SOURCES := pyproject.toml setup.py $(shell find src -name '*.py' -o -name '*.pyi' -o -name '*.[ch]')
SANITIZED := build/sanitized

.PHONY: demo test test-slow lint sanitize bench

demo: .venv/installed
	$(BIN)/red-envelopes examples/sample3.in

test: .venv/installed .venv/tools
	$(BIN)/pytest -q -n auto --dist loadgroup -m "not slow"

test-slow: .venv/installed .venv/tools
	$(BIN)/pytest -q -n auto --dist loadgroup -m slow

lint: .venv/tools
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict src

bench: .venv/installed .venv/tools
	$(BIN)/python bench/run.py $(SECTIONS)

# The tests that reach the C code, under AddressSanitizer and UBSan. Needs GCC on Linux.
# libstdc++ is preloaded because ASan aborts on matplotlib's C++ exceptions otherwise.
sanitize: .venv/tools
	rm -rf $(SANITIZED) && mkdir -p $(SANITIZED) && cp -R src/red_envelopes $(SANITIZED)
	rm -f $(SANITIZED)/red_envelopes/_engine/*.so
	gcc -shared -fPIC -std=c11 -O3 -g -Wall -Wextra -Wshadow -Wconversion -Werror \
		-fsanitize=address,undefined -fno-sanitize-recover=all \
		-isystem "$$($(BIN)/python -c 'import sysconfig; print(sysconfig.get_path("include"))')" \
		src/red_envelopes/_engine/c/*.c -o $(SANITIZED)/red_envelopes/_engine/_accelerator.so
	export LD_PRELOAD="$$(gcc -print-file-name=libasan.so) libstdc++.so.6" \
		ASAN_OPTIONS=detect_leaks=0 PYTHONMALLOC=malloc PYTHONPATH="$$PWD/$(SANITIZED)"; \
	$(BIN)/python -c 'import red_envelopes._engine._accelerator as c; assert "sanitized" in c.__file__' && \
	$(BIN)/pytest -q -n auto --dist loadgroup --capture=sys -m "accelerated and not unsanitized"

# A recent pip, as the launchers that older ones write import `re` on every run.
.venv/created:
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install -q --upgrade pip
	touch $@

.venv/installed: .venv/created $(SOURCES)
	rm -rf build/lib* build/temp*
	$(BIN)/python -m pip install -q .
	touch $@

.venv/tools: .venv/created pyproject.toml
	$(BIN)/python -m pip install -q ".[dev]"
	touch $@
