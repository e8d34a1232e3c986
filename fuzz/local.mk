EXTRA_DIST += fuzz/run.sh fuzz/fuzz.h fuzz/tables.h fuzz/tokens.dict fuzz/seeds.py \
    fuzz/number.c fuzz/list.c fuzz/model.c fuzz/table.c fuzz/npy.c

# The targets are built with clang into fuzzing/, apart from the rest. TARGETS picks some of them.
fuzz_run = srcdir='$(abs_srcdir)' PYTHON='$(PYTHON)' \
    FUZZ_CPPFLAGS='$(AM_CPPFLAGS) -I. $(CPPFLAGS)' FUZZ_LIBS='$(LDFLAGS) $(LIBS)' \
    bash $(srcdir)/fuzz/run.sh

.PHONY: fuzz-quick fuzz-long
fuzz-quick: config.h
	$(fuzz_run) quick $(TARGETS)
fuzz-long: config.h
	$(fuzz_run) long $(TARGETS)

mostlyclean-local:
	rm -rf fuzzing
