set terminal pngcairo size 1050,900
set output "bessel.png"
set multiplot layout 3,3 title "Order n = 5000 of the 41 × 41 × 41 grid"
unset grid
set xrange [-10.25:10.25]
set yrange [-10.25:10.25]
set xlabel "Re z / 1000"
set ylabel "Im z / 1000"
titles = '"log₁₀|%s_n(z)|" "log₁₀ 1/|s_n(z)| for %s" "log₁₀|s_n(z) %s_n(z)|"'
do for [part = 1:3] {
    if (part < 3) {
        set cbrange [-4000:4000]
        set palette defined (-1 "#0072b2", 0 "white", 1 "#d55e00")
    } else {
        set cbrange [-6:-3]
        set palette defined (0 "#440154", 1 "#21918c", 2 "#fde725")
    }
    do for [kind in "j y h"] {
        set title sprintf(word(titles, part), kind)
        plot "bessel-".kind.".csv" using ($1 / 1000):($2 / 1000):(column(2 + part)) with image notitle
    }
}
unset multiplot
