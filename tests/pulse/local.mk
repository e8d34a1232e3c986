check_PROGRAMS += tests/pulse/library
script_tests += tests/pulse/echoes.py tests/pulse/files.py
