# Sage's air bubble in sea water at 25 degrees Celsius, as in Venås and Jenserud.
# The paper gives no radius, and plots against ka.
layers:
  - {type: fluid, density: 1025, speed: 1531}
  - {type: fluid, radius: 1, density: 1.293, speed: 346.2}
