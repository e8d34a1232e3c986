set output "ayres.png"
set multiplot layout 2,1
set xlabel "k₁R₁"
set ylabel "2|p₀|/R₁"
set key bottom right
form = 'using (2 * pi * $1 / 334):(2 * 10**(column("ts") / 20)) with lines'
set title "Ayres: a rubber sphere in air, without damping"
plot "ayres.csv" @form notitle
set title "With damping (α, β)"
plot "ayres-damped.csv" @form title "(5e6, 1e5) Pa", \
    "ayres-heavily-damped.csv" @form dashtype 2 title "(5e7, 1e6) Pa"
unset multiplot
