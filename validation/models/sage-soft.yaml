# The bubble of examples/sage.yaml as a pressure-release surface.
layers:
  - {type: fluid, density: 1025, speed: 1531}
  - {type: soft, radius: 1}
