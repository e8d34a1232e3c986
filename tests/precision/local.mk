script_tests += tests/precision/sweeps.py
