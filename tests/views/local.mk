script_tests += tests/views/paraview.py tests/views/plots.py
