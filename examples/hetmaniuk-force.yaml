# The shell of hetmaniuk.yaml, pulled inwards by 1 N at a point of its inner surface.
layers:
  - {type: fluid, density: 1000, speed: 1500}
  - {type: solid, radius: 1, density: 7850, young: 200 GPa, poisson: 0.3}
  - {type: soft, radius: 0.95}
load: {type: point_force, radius: 0.95, amplitude: -1 N}
