# The S135 benchmark of Venås and Jenserud: two steel shells around a hard sphere, all in water.
# Layer 5 is water, as in the paper's table; the authors' code, e3Dss, has air there.
layers:
  - {material: water}
  - {material: steel, radius: 5}
  - {material: water, radius: 4.992}
  - {material: steel, radius: 3}
  - {material: water, radius: 2.98}
  - {type: hard, radius: 1}
