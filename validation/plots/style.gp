# What all the figures share.
set terminal pngcairo size 900,600 font "sans,10"
set encoding utf8
set datafile separator ","
set datafile columnheaders
set grid linecolor rgb "#dddddd" linetype 1
set linetype 1 linecolor rgb "#0072b2"
set linetype 2 linecolor rgb "#d55e00"
set linetype 3 linecolor rgb "#009e73"
set linetype 4 linecolor rgb "#cc79a7"
set linetype 5 linecolor rgb "#e69f00"
set key opaque
