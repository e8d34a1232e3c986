# The 38.1 mm tungsten carbide sphere that calibrates echo sounders, in sea water.
# Its target strength at 38 kHz is -42.33 dB.
layers:
  - {type: fluid, density: 1026.8, speed: 1477.3}
  - {material: tungsten carbide, diameter: 38.1 mm}
