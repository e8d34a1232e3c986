set terminal pngcairo size 900,900
set output "skelton.png"
set multiplot layout 3,1
set xlabel "frequency (kHz)"
set ylabel "TS (dB re 1 m²)"
set key bottom right
curve = 'using ($1 / 1000):"ts"'
set title "Skelton: hard sphere, bare shell and coated shell"
set yrange [-40:20]
plot "skelton-hard-1khz.csv" @curve with lines title "hard", \
    "skelton-1khz.csv" @curve with lines title "bare", \
    "skelton-coated-1khz.csv" @curve with lines title "coated"
set yrange [*:*]
set title "Bare shell to 25 kHz"
plot "skelton-25khz.csv" @curve with lines notitle
set title "Bare shell to 250 kHz; the unscaled series overflows where its marks end"
set key bottom left
plot "skelton-250khz.csv" @curve with lines title "balls", \
    "skelton-scaled.csv" @curve with points linetype 2 pointtype 6 title "scaled binary64", \
    "skelton-unscaled.csv" @curve with points linecolor "black" pointtype 1 title "unscaled binary64"
unset multiplot
