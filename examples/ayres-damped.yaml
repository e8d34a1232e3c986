# The sphere of ayres.yaml with the damping (alpha, beta) = (5e6, 1e5) Pa. The loss factors are
# (alpha + 2 beta) and beta, each over the density times its squared speed. The paper's strongest
# damping, (5e7, 1e6) Pa, makes both ten times larger.
layers:
  - {type: fluid, density: 1.2, speed: 334}
  - type: solid
    radius: 1
    density: 1130
    longitudinal_speed: 1400
    shear_speed: 94
    longitudinal_loss: 5.2e6/2.2148e9
    shear_loss: 1e5/9984680
