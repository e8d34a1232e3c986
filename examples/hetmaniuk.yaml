# Hetmaniuk's empty steel shell in water under a plane wave, as in Venås and Jenserud.
# The paper's table prints Young's modulus as 2.0e12 Pa; its curves belong to 2.0e11 Pa.
layers:
  - {type: fluid, density: 1000, speed: 1500}
  - {type: solid, radius: 1, density: 7850, young: 200 GPa, poisson: 0.3}
  - {type: soft, radius: 0.95}
