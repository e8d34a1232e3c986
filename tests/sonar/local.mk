check_PROGRAMS += tests/sonar/quadrature
script_tests += tests/sonar/sonar.py
