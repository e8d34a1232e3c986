set terminal pngcairo size 900,450
set output "sage.png"
set title "Sage: an air bubble in water"
set logscale xy
set format y "1e%T"
set xlabel "k₁R₁"
set ylabel "backscattering cross-section σ/(πR₁²)"
ka(f) = 2 * pi * f / 1531
section(ts) = 4 * 10**(ts / 10)
plot "sage.csv" using (ka($1)):(section(column("ts"))) with lines title "air", \
    "sage-soft.csv" using (ka($1)):(section(column("ts"))) with lines title "soft"
