# The problem that fem.py solves: a rigid sphere in water, under a plane wave along z.
layers:
  - {type: fluid, density: 1000, speed: 1500}
  - {type: hard, radius: 1}
