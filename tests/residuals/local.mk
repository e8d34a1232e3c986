check_PROGRAMS += tests/residuals/faults tests/residuals/stacks
script_tests += tests/residuals/command.py
