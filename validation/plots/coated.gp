set terminal pngcairo size 900,700
set output "coated.png"
set multiplot layout 2,1
set xlabel "frequency (kHz)"
set xrange [0:50]
set lmargin 11
set rmargin 25
set key outside right top
set title "Skelton's coated shell"
set ylabel "TS (dB re 1 m²)"
plot "coated-balls.csv" using ($1 / 1000):"ts" with lines title "balls", \
    "coated-scaled.csv" using ($1 / 1000):"ts" with points pointtype 6 title "scaled binary64"
unset title
set ylabel "relative error of p₀"
set logscale y
set format y "1e%T"
error(name, bits) = strcol("arithmetic") eq name && column("bits") == bits ? column("error") : NaN
set datafile missing NaN
set style data linespoints
file = "coated-errors.csv"
plot file using ($1 / 1000):(error("scaled", 53)) linetype 2 pointtype 6 title "scaled binary64", \
    file using ($1 / 1000):(error("scaled", 113)) linetype 4 pointtype 4 title "scaled binary128", \
    file using ($1 / 1000):(error("double", 53)) linetype 3 pointtype 7 title "--double", \
    file using ($1 / 1000):(error("ball", 113)) linetype 1 pointtype 5 title "balls, 113 bits"
unset multiplot
