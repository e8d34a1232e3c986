EXTRA_PROGRAMS += bench/plain_arb
bench_plain_arb_LDADD =
CLEANFILES += bench/plain_arb$(EXEEXT)

## TABLES chooses among baseline, ka, digits, layers, points and threads. Needs NumPy and GNU time.
.PHONY: bench
bench: echoball$(EXEEXT) bench/plain_arb$(EXEEXT)
	$(PYTHON) $(srcdir)/bench/bench.py ./echoball$(EXEEXT) bench/plain_arb$(EXEEXT) \
	    $(srcdir)/examples $(TABLES)
