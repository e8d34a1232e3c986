# The sphere of examples/ayres.yaml with the damping (alpha, beta) = (5e7, 1e6) Pa.
layers:
  - {type: fluid, density: 1.2, speed: 334}
  - type: solid
    radius: 1
    density: 1130
    longitudinal_speed: 1400
    shear_speed: 94
    longitudinal_loss: 5.2e7/2.2148e9
    shear_loss: 1e6/9984680
