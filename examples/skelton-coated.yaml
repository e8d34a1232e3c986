# Skelton's empty steel shell in water, as in Venås and Jenserud, under 20 mm of soft coating.
layers:
  - {type: fluid, density: 1000, speed: 1500}
  - {type: solid, radius: 1.02, density: 800, young: 2.6e6, poisson: 0.46, loss: 0.1}
  - {type: solid, radius: 1, density: 7700, young: 195e9, poisson: 0.29, loss: 0.01}
  - {type: soft, radius: 0.98}
