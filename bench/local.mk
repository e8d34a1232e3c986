EXTRA_PROGRAMS += bench/plain_arb
bench_plain_arb_LDADD =
## Not the folder: its name is a target, which `make dist` would run.
EXTRA_DIST += bench/bench.py
CLEANFILES += bench/plain_arb$(EXEEXT)

## TABLES chooses among baseline, ka, digits, layers, points, threads and proof.
## Needs NumPy and GNU time.
.PHONY: bench
bench: echoball$(EXEEXT) bench/plain_arb$(EXEEXT)
	$(PYTHON) $(srcdir)/bench/bench.py ./echoball$(EXEEXT) bench/plain_arb$(EXEEXT) \
	    $(srcdir)/examples $(TABLES)
