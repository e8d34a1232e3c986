/* The pictures and ParaView files that commands can write. To add a picture, see figure.h. */
#ifndef EB_VIEWS_VIEWS_H
#define EB_VIEWS_VIEWS_H

#include "cli/writer.h"

/* For a command's `plot`. Each finds its columns by name. */
extern const cli_writer view_plot_far;        /* spectrum, polar pattern, map or cross-sections */
extern const cli_writer view_plot_field;      /* slice, line cut or spectrum */
extern const cli_writer view_plot_modes;      /* |T_n| against n */
extern const cli_writer view_plot_precision;  /* error against precision or frequency */
extern const cli_writer view_plot_comparison; /* each row's error, or a refinement's */
extern const cli_writer view_plot_resonances; /* Q and n against frequency */
extern const cli_writer view_plot_pulse;      /* traces, a map against time, or snapshots */

/* --show, which view_plot_field reads. */
extern const cli_group view_field_options;

/* Formats of --output, for any table with columns x, y and z. */
extern const cli_writer view_writer_vtu, view_writer_vti, view_writer_pvd;

#endif
