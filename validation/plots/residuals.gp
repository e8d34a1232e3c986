set terminal pngcairo size 1000,1050
set output "residuals.png"
set multiplot layout 3,2 title "S135: the largest relative residual in any layer or on any interface"
set logscale xy
set format xy "1e%T"
set xrange [0.1:1e4]
set xlabel "k₁R₁"
set key top left samplen 2 font ",9" maxrows 3
panels = "unscaled-binary64 scaled-binary64 unscaled-binary128 scaled-binary128 fast balls"
titles = '"unscaled binary64" "scaled binary64" "unscaled binary128" "scaled binary128"'
titles = titles.' "echoball, fast path" "echoball, balls to 34 digits (upper bounds)"'
checks = '"Helmholtz" "Navier, r" "Navier, θ" "displacement" "traction"'
do for [panel = 1:6] {
    floor = panel <= 2 || panel == 5 ? 1e-18 : panel == 6 ? 1e-65 : 1e-36
    set yrange [floor:floor * (panel == 6 ? 1e40 : 1e14)]
    set title word(titles, panel)
    unset arrow
    # The paper's cut-offs
    if (panel <= 2) {
        cut = panel == 1 ? 107 : 614
        set arrow from cut, graph 0 to cut, graph 1 nohead dashtype 2
    }
    plot for [check = 1:5] "residuals-".word(panels, panel).".csv" using 1:check + 1 \
        with linespoints linetype check pointtype 7 pointsize 0.5 title word(checks, check)
}
unset multiplot
