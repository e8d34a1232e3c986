# Ayres's rubber sphere in air, without damping, as in Venås and Jenserud.
# The paper gives no radius, and plots against ka.
layers:
  - {type: fluid, density: 1.2, speed: 334}
  - {type: solid, radius: 1, density: 1130, longitudinal_speed: 1400, shear_speed: 94}
