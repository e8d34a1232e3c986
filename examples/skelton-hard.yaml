# The hard sphere that Skelton sets beside the steel shell, as in Venås and Jenserud.
layers:
  - {type: fluid, density: 1000, speed: 1500}
  - {type: hard, radius: 1}
