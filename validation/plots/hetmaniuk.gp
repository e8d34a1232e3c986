set output "hetmaniuk.png"
set multiplot layout 2,1
set xlabel "frequency (Hz)"
set xrange [1400:4300]
set ylabel "Re p, scattered (Pa)"
set title "Hetmaniuk: 1 N on the inner surface, pressure on the outer surface above it"
plot "hetmaniuk-force.csv" using "frequency":"p_re" with lines notitle
set title "Hetmaniuk: a plane wave of 1 Pa, pressure on the side that faces it"
plot "hetmaniuk.csv" using "frequency":"p_re" with lines notitle
unset multiplot
