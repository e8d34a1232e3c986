# S135 with air in layer 5, as in e3Dss. The paper's table, and examples/s135.yaml, have water.
layers:
  - {material: water}
  - {material: steel, radius: 5}
  - {material: water, radius: 4.992}
  - {material: steel, radius: 3}
  - {type: fluid, radius: 2.98, density: 1.2, speed: 340}
  - {type: hard, radius: 1}
