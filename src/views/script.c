/* A figure in gnuplot's language, for version 5.2 or later. */
#include <math.h>
#include <string.h>

#include "views/gnuplot.h"

#define PIXELS_PER_INCH 120
#define FEW_POINTS 40

/* Okabe and Ito's colours, which stay distinct under colour blindness. */
static const char *const colours[VIEW_COLOURS] = {"#0072B2", "#D55E00", "#009E73", "#CC79A7",
                                                  "#E69F00", "#56B4E9", "#000000", "#999999"};

/* Errors in writing show in ferror at the end. */
#define put(...) (void)fprintf(script, __VA_ARGS__)

/* The length of the printable UTF-8 character at `text`, or 0. */
static int character_length(const unsigned char *text)
{
    if (text[0] < 0x80)
        return text[0] >= ' ' && text[0] != 0x7f;
    int length = text[0] < 0xc2 ? 0 : text[0] < 0xe0 ? 2 : text[0] < 0xf0 ? 3 : 4;
    unsigned long code = text[0] & (0xffU >> length);
    for (int i = 1; i < length; i++) {
        if ((text[i] & 0xc0) != 0x80)
            return 0;
        code = code << 6 | (text[i] & 0x3f);
    }
    static const unsigned long least[] = {0, 0, 0xa0, 0x800, 0x10000};
    bool reserved = (code >= 0xd800 && code < 0xe000) || (code & 0xfffe) == 0xfffe;
    return code >= least[length] && code <= 0x10ffff && !reserved ? length : 0;
}

/* Every byte goes as an octal escape, so that none can end the string or start a command or a
 * macro. The caller adds `noenhanced`, which keeps _, ^ and braces from being read as markup. */
static void put_text(FILE *script, const char *text)
{
    put("\"");
    for (const unsigned char *next = (const unsigned char *)text; *next;) {
        int length = character_length(next);
        for (int i = 0; i < length; i++)
            put("\\%03o", next[i]);
        if (length == 0)
            put("\\%03o", '?');
        next += length ? length : 1;
    }
    put("\"");
}

static void put_label(FILE *script, const char *name, const char *text)
{
    put("set %s ", name);
    put_text(script, text);
    put(" noenhanced\n");
}

static size_t point_count(const view_curve *curve)
{
    return curve->points.length / sizeof(view_point);
}

typedef struct {
    double low, high, mean, mean_log;
    double least_positive;
    size_t count;
} spread;

static spread spread_of(const view_panel *panel, bool of_y)
{
    spread s = {.low = INFINITY, .high = -INFINITY, .least_positive = INFINITY};
    for (int c = 0; c < panel->curve_count; c++)
        for (size_t i = 0; i < point_count(panel->curves + c); i++) {
            view_point point = ((const view_point *)panel->curves[c].points.data)[i];
            double value = of_y ? point.y : point.x;
            if (isnan(value))
                continue;
            s.low = fmin(s.low, value);
            s.high = fmax(s.high, value);
            s.least_positive = value > 0 ? fmin(s.least_positive, value) : s.least_positive;
            s.count++;
            s.mean += (value - s.mean) / (double)s.count;
            s.mean_log += (log(value) - s.mean_log) / (double)s.count;
        }
    return s;
}

static bool is_more_even_in_logarithms(spread s)
{
    return s.count > 2 && s.low > 0 && s.high >= 30 * s.low &&
           fabs((s.mean_log - log(s.low)) / (log(s.high) - log(s.low)) - 0.5) <
               fabs((s.mean - s.low) / (s.high - s.low) - 0.5);
}

/* Settles the scale, and a range that is never empty. `margin` is a fraction of the range. */
static view_axis fitted(view_axis axis, spread s, double margin)
{
    if (axis.scale == VIEW_EVEN)
        axis.scale = is_more_even_in_logarithms(s) ? VIEW_LOG : VIEW_LINEAR;
    if (axis.low != axis.high)
        return axis;
    bool in_logs = axis.scale == VIEW_LOG;
    double low = in_logs ? log10(s.least_positive) : s.low;
    double high = in_logs ? log10(s.high) : s.high;
    if (!(low <= high))
        low = high = 0;
    double room = margin * (high - low);
    if (high - low <= 1e-12 * fabs(high))
        room = axis.scale == VIEW_LINEAR && high != 0 ? 0.05 * fabs(high) : 1;
    axis.low = in_logs ? pow(10, fmax(low - room, -307)) : low - room;
    axis.high = in_logs ? pow(10, fmin(fmax(high + room, -306), 308)) : high + room;
    if (axis.scale == VIEW_EXPONENT) {
        axis.low = floor(axis.low);
        axis.high = ceil(axis.high);
    }
    return axis;
}

/* A whole step of 1, 2 or 5 times a power of ten that gives at most 8 intervals. */
static double whole_step(double range)
{
    double power = pow(10, floor(log10(fmax(range / 8, 1)))), needed = range / 8 / power;
    return power * (needed <= 1 ? 1 : needed <= 2 ? 2 : needed <= 5 ? 5 : 10);
}

/* A logarithmic axis that spans few powers of ten needs labels between them. */
static void put_close_tics(FILE *script, const char *name, view_axis axis)
{
    static const double leading[] = {1, 2, 5, 10, 20, 50, 100, 200};
    double decade = pow(10, floor(log10(axis.low)));
    double unit = pow(10, floor(log10(axis.high - axis.low)) - 1);
    double step = unit * whole_step((axis.high - axis.low) / unit);
    put("set %stics (", name);
    for (int i = 0; i < 8; i++) {
        double at =
            axis.high > 5 * axis.low ? decade * leading[i] : (ceil(axis.low / step) + i) * step;
        put("%s'%.12g' %.17e", i ? ", " : "", at, at);
    }
    put(")\n");
}

static void put_axis(FILE *script, const char *name, view_axis axis)
{
    char label[16];
    VIEW_PRINT(label, "%slabel", name);
    put_label(script, label, axis.label);
    put("set %srange [%.17e:%.17e]\n", name, axis.low, axis.high);
    if (axis.scale == VIEW_EXPONENT) {
        put("set format %s '10^{%%.0f}'\n", name);
        put("set %stics %.0f\n", name, whole_step(axis.high - axis.low));
    } else if (axis.scale == VIEW_LOG) {
        put("set logscale %s\n", name);
        if (axis.high < 50 * axis.low)
            put_close_tics(script, name, axis);
        else if (axis.high > 1e5 || axis.low < 1e-3)
            put("set format %s '10^{%%T}'\n", name);
    } else {
        /* Enough digits to tell the ticks of a narrow range apart. */
        double narrowness = fmax(fabs(axis.low), fabs(axis.high)) / (axis.high - axis.low);
        if (narrowness > 1e3)
            put("set format %s '%%.%.0fg'\n", name, fmin(log10(narrowness) + 3, 17));
    }
}

static void put_polar_axes(FILE *script, const view_panel *panel)
{
    put("set polar\nset angles degrees\nset size square\nunset xtics\nunset ytics\nunset border\n"
        "set border polar\nset grid rtics polar 30 lt 1 lc rgb '#d8d8d8'\n"
        "set ttics 0,30 format '%%g°'\nset rtics 10 font ',9'\nset key at screen 0.98,0.92 right "
        "top vertical\n"
        "set lmargin 8\nset bmargin 5\nset tmargin 5\n");
    put("set rrange [%.17e:%.17e]\n", panel->y.low, panel->y.high);
    char label[2 * VIEW_TEXT_SIZE + 32];
    VIEW_PRINT(label, "radius: %s; angle: %s", panel->y.label, panel->x.label);
    put_label(script, "xlabel", label);
    put("set xlabel offset 0,-1.5\n");
}

static void put_palette(FILE *script, const view_image *image)
{
    put_axis(script, "cb", fitted(image->colours, (spread){0}, 0));
    if (image->is_signed)
        put("set palette defined (0 '#1b4f8f', 1 '#7fb2d6', 2 '#ffffff', 3 '#ee9b76', "
            "4 '#a3182b')\n");
    else
        put("set palette defined (0 '#440154', 1 '#3b528b', 2 '#21918c', 3 '#5ec962', "
            "4 '#fde725')\n");
    put("unset grid\nset object rectangle from graph 0,0 to graph 1,1 behind fc rgb '#bbbbbb' "
        "fs solid noborder\n");
}

static void put_marks(FILE *script, const view_panel *panel)
{
    for (int i = 0; i < panel->mark_count; i++) {
        double at = panel->marks[i];
        if (panel->to_scale)
            put("set object circle at first 0,0 size first %.17e front clip fs empty "
                "border lc rgb 'black' lw 1\n",
                at);
        else
            put("set arrow from first %.17e, graph 0 to first %.17e, graph 1 nohead dt 3 "
                "lc rgb '#555555'\n",
                at, at);
    }
}

/* Inline data holds doubles, in which a NaN leaves a gap. */
static void put_curve_style(FILE *script, const view_curve *curve)
{
    bool few = point_count(curve) <= FEW_POINTS;
    const char *style = curve->style == VIEW_MARKERS ? "points" : few ? "linespoints" : "lines";
    put("'-' binary record=(%zu) format='%%double%%double' using 1:2 with %s lc rgb '%s'",
        point_count(curve), style, colours[curve->colour % VIEW_COLOURS]);
    if (curve->style != VIEW_MARKERS)
        put(" lw %s dt %d", point_count(curve) > 2000 ? "1" : "1.5",
            curve->style == VIEW_DASHED ? 2 : 1);
    if (curve->style == VIEW_MARKERS || few)
        put(" pt %d ps %s",
            (curve->style == VIEW_DASHED ? 6 : 7) + 2 * (curve->colour / VIEW_COLOURS),
            few ? "0.7" : "0.35");
    put(" title ");
    put_text(script, curve->title);
    put(" noenhanced");
}

static void put_plot(FILE *script, const view_panel *panel)
{
    const view_image *image = &panel->image;
    if (image->pixels) {
        double dx = (panel->x.high - panel->x.low) / image->width;
        double dy = (panel->y.high - panel->y.low) / image->height;
        put("plot '-' binary array=(%d,%d) format='%%float' dx=%.17e dy=%.17e "
            "origin=(%.17e,%.17e) with image notitle",
            image->width, image->height, dx, dy, panel->x.low + dx / 2, panel->y.low + dy / 2);
    } else {
        put("plot NaN notitle"); /* so that there are axes even without a point */
    }
    for (int c = 0; c < panel->curve_count; c++)
        if (point_count(panel->curves + c) > 0) {
            put(", ");
            put_curve_style(script, panel->curves + c);
        }
    put("\n");
    if (image->pixels)
        (void)fwrite(image->pixels, sizeof(float) * image->width, image->height, script);
    for (int c = 0; c < panel->curve_count; c++)
        if (point_count(panel->curves + c) > 0)
            (void)fwrite(panel->curves[c].points.data, 1, panel->curves[c].points.length, script);
    put("\n");
}

static void put_panel(FILE *script, const view_panel *panel, const char *title)
{
    put("unset object\nunset arrow\nunset logscale\nset format\nset tics out nomirror\n"
        "set xtics autofreq\nset ytics autofreq\nset clip two\n"
        "set grid lt 1 lc rgb '#e4e4e4'\n");
    put(panel->curve_count > 4 ? "set key outside right top Left reverse\n"
                               : "set key below Left reverse height 1\n");
    put_label(script, "title", title);
    if (panel->polar) {
        put("set title offset 0,0.3\n");
        put_polar_axes(script, panel);
    } else {
        spread x = spread_of(panel, false);
        bool marked = panel->curve_count > 0 && (panel->curves[0].style == VIEW_MARKERS ||
                                                 point_count(panel->curves) <= FEW_POINTS);
        put_axis(script, "x", fitted(panel->x, x, marked ? 0.03 : 0));
        put_axis(script, "y", fitted(panel->y, spread_of(panel, true), 0.05));
        put("set size %s\n", panel->to_scale ? "ratio -1" : "noratio");
    }
    if (panel->image.pixels)
        put_palette(script, &panel->image);
    put_marks(script, panel);
    put_plot(script, panel);
}

static void put_terminal(FILE *script, const char *path, int width, int height)
{
    put("set encoding utf8\n");
    if (cli_has_ending(path, ".png"))
        put("set terminal pngcairo size %d,%d font 'sans,12' enhanced\n", width, height);
    else if (cli_has_ending(path, ".svg"))
        put("set terminal svg size %d,%d font 'sans-serif,15' enhanced background 'white'\n", width,
            height);
    else
        put("set terminal pdfcairo size %.2fin,%.2fin font 'sans,13' enhanced\n",
            (double)width / PIXELS_PER_INCH, (double)height / PIXELS_PER_INCH);
}

void view_write_script(FILE *script, const char *path, const view_figure *figure)
{
    const view_panel *first = figure->panels;
    int across = FLINT_MAX(figure->across, 1), down = (figure->panel_count + across - 1) / across;
    if (figure->panel_count <= 1) {
        put_terminal(script, path, 1000, first->polar || first->to_scale ? 800 : 560);
        put_panel(script, first, figure->title);
        return;
    }
    put_terminal(script, path, across == 1 ? 1000 : 660 * across,
                 40 + down * (first->to_scale ? 540 : 400));
    put("set multiplot layout %d,%d title ", down, across);
    put_text(script, figure->title);
    put(" noenhanced\n");
    for (int p = 0; p < figure->panel_count; p++)
        put_panel(script, figure->panels + p, figure->panels[p].title);
    put("unset multiplot\n");
}
