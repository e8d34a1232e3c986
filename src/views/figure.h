/* A figure is a plain description of panels, curves and images; script.c turns it into gnuplot's
 * language. A kind of plot is a function that fills one in from a run's rows:
 *
 *     static void draw(view_figure *figure, view_rows *rows) { ... }
 *     VIEW_PLOT(view_plot_NAME, draw, NULL)
 *
 * Every text is shown literally, and no curve's memory grows with its points. */
#ifndef EB_VIEWS_FIGURE_H
#define EB_VIEWS_FIGURE_H

#include "views/rows.h"

#define VIEW_TEXT_SIZE 160
#define VIEW_MOST_PANELS 8
#define VIEW_MOST_CURVES 24
#define VIEW_COLOURS 8 /* as many curves as can be told apart */
#define VIEW_MOST_MARKS 256

typedef enum {
    VIEW_LINEAR,
    VIEW_LOG,
    VIEW_EVEN,    /* for x: whichever of those two spreads the points more evenly */
    VIEW_EXPONENT /* logarithmic, with values given as log10, so that none underflows */
} view_scale;

typedef struct {
    char label[VIEW_TEXT_SIZE]; /* with its unit */
    view_scale scale;
    double low, high; /* equal: to fit the data */
} view_axis;

typedef enum {
    VIEW_LINE, /* in order of x, with markers if there are few points */
    VIEW_DASHED,
    VIEW_MARKERS
} view_style;

typedef struct {
    double x, y;
} view_point;

typedef struct {
    char title[VIEW_TEXT_SIZE]; /* for the key; may be empty */
    view_style style;
    int colour;
    cli_bytes points;
    /* A long curve keeps only the lowest and the highest of every `stride` points. */
    slong stride, pending;
    view_point lowest, highest;
} view_curve;

/* Pixels row by row from the bottom left, evenly covering the ranges of the panel's axes. */
typedef struct {
    float *pixels; /* NaN is left blank */
    int width, height;
    view_axis colours;
    bool is_signed; /* white at the middle of the range */
} view_image;

typedef struct {
    char title[VIEW_TEXT_SIZE];
    view_axis x, y;
    bool polar;    /* x is in degrees, and y, whose range must be set, is the radius */
    bool to_scale; /* x and y are lengths */
    view_curve curves[VIEW_MOST_CURVES];
    int curve_count;
    view_image image;
    /* Interfaces: circles of these radii about the origin if `to_scale`, else lines at these x. */
    double marks[VIEW_MOST_MARKS];
    int mark_count;
} view_panel;

typedef struct {
    char title[2 * VIEW_TEXT_SIZE];
    view_panel panels[VIEW_MOST_PANELS];
    int panel_count;
    int across; /* panels in a row; 0 stands for 1 */
    bool out_of_memory;
} view_figure;

/* Prints into a label or title, cutting what does not fit. */
#define VIEW_PRINT(text, ...) view_print(text, sizeof(text), __VA_ARGS__)
void view_print(char *text, size_t size, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* There is room for VIEW_MOST_PANELS. */
view_panel *view_add_panel(view_figure *figure);
/* The panel's curve with this title, which is added in the next colour if it is new. NULL, which
 * view_add_point accepts, if there is no room. */
view_curve *view_curve_titled(view_panel *panel, view_style style, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
/* A y that is not finite leaves a gap. */
void view_add_point(view_curve *curve, double x, double y);
void view_add_mark(view_panel *panel, double position);
/* The panel's pixels, all blank; NULL if out of memory. */
float *view_add_image(view_figure *figure, view_panel *panel, int width, int height);

/* Labels an axis for the rows' frequencies, as ka if the user gave ka, and returns what to multiply
 * hertz by. */
double view_frequency_axis(view_axis *axis, view_rows *rows, slong column);

typedef struct {
    char text[48];
} view_short_text;
/* As in "12.5 kHz" or "ka = 3". */
view_short_text view_frequency_text(const view_rows *rows, double hertz);

/* A writer's `convert`. The figure's title starts as the model's name. */
eb_status view_convert(void (*draw)(view_figure *, view_rows *), const char *target, FILE *spool,
                       slong count, const cli_document *document, eb_error *error);

#define VIEW_PLOT_ENDINGS ".png .svg .pdf"

/* Defines the cli_writer `name`; `checker` may be NULL. */
#define VIEW_PLOT(name, draw, checker) VIEW_PLOT_SPOOLED(name, draw, checker, view_spool)
#define VIEW_PLOT_SPOOLED(name, draw, checker, spooler)                                            \
    static eb_status name##_convert(const char *target, FILE *spool, slong count,                  \
                                    const cli_document *document, eb_error *error)                 \
    {                                                                                              \
        return view_convert(draw, target, spool, count, document, error);                          \
    }                                                                                              \
    const cli_writer name = {.endings = VIEW_PLOT_ENDINGS,                                         \
                             .check = checker,                                                     \
                             .format = spooler,                                                    \
                             .convert = name##_convert};

#endif
