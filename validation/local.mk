validation_python = PYTHONDONTWRITEBYTECODE=1 $(PYTHON)

## PARTS="sage ayres" runs those alone.
validate: echoball$(EXEEXT)
	$(validation_python) $(srcdir)/validation/run.py ./echoball$(EXEEXT) validation/results $(PARTS)

validate-quick: echoball$(EXEEXT)
	ECHOBALL='$(abs_builddir)/echoball$(EXEEXT)' $(validation_python) $(srcdir)/validation/quick.py

## Replaces the figures of the manual.
validation-figures: validate
	cp validation/results/*.png $(srcdir)/docs/figures/validation/

.PHONY: validate validate-quick validation-figures

CLEANFILES += validation/results/*.csv validation/results/*.png
EXTRA_DIST += validation/benchmarks.py validation/bessel_grid.py validation/cutoffs.py \
    validation/lab.py validation/quick.py validation/residual_panels.py validation/run.py \
    validation/s135.py validation/models validation/plots
