/* A series for ParaView: NAME.pvd lists one file for each time or frequency in NAME.frames. */
#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "views/views.h"
#include "views/vtk.h"
#include "views/xml.h"

#define MOST_FRAMES 100000
#define FRAME_FORMAT "%s/%05ld.%s"

typedef struct {
    view_vtk vtk;
    slong frames;
    char folder[PATH_MAX];
    char draft[PATH_MAX + 16]; /* holds the frames until all are written */
} series;

typedef struct {
    char text[PATH_MAX + 64];
} frame_path;

static frame_path path_of(const char *folder, slong frame, bool is_image)
{
    frame_path path;
    (void)snprintf(path.text, sizeof path.text, FRAME_FORMAT, folder, (long)frame,
                   is_image ? "vti" : "vtu");
    return path;
}

/* Removes frames from `first` on, and no other files. */
static void remove_frames(const char *folder, slong first, bool is_image)
{
    while (unlink(path_of(folder, first, is_image).text) == 0)
        first++;
}

static eb_status cannot_write(const char *path, eb_error *error)
{
    return cli_fail(error, EB_ERROR_IO, "cannot write %s: %s", path, strerror(errno));
}

static void print_attribute(view_xml *file, const char *text)
{
    for (; *text; text++)
        if (strchr("&<>\"'\t\n\r", *text))
            view_xml_print(file, "&#%d;", *text);
        else
            view_xml_print(file, "%c", *text);
}

static eb_status write_index(const char *target, const series *s, view_rows *rows, eb_error *error)
{
    const char *slash = strrchr(s->folder, '/');
    view_xml file;
    view_xml_open(&file, target, "Collection");
    view_xml_print(&file, "<Collection>\n");
    for (slong frame = 0; frame < s->frames; frame++) {
        char time[EB_DOUBLE_TEXT_SIZE];
        eb_double_text(time, view_row(rows, frame * s->vtk.grid.count)[0]);
        view_xml_print(&file, "<DataSet timestep=\"%s\" part=\"0\" file=\"", time);
        print_attribute(&file, path_of(slash ? slash + 1 : s->folder, frame, s->vtk.is_image).text);
        view_xml_print(&file, "\"/>\n");
    }
    view_xml_print(&file, "</Collection>\n");
    errno = view_xml_close(&file);
    return errno ? cannot_write(s->vtk.path, error) : EB_OK;
}

/* An earlier series stays whole until the new one is. */
static eb_status publish(const series *s, eb_error *error)
{
    bool is_image = s->vtk.is_image;
    if (mkdir(s->folder, 0777) != 0 && errno != EEXIST)
        return cannot_write(s->folder, error);
    for (slong frame = s->frames - 1; frame >= 0; frame--)
        if (rename(path_of(s->draft, frame, is_image).text,
                   path_of(s->folder, frame, is_image).text) != 0)
            return cannot_write(s->folder, error);
    remove_frames(s->folder, s->frames, is_image);
    remove_frames(s->folder, 0, !is_image);
    return EB_OK;
}

static eb_status write_series(const char *target, series *s, view_rows *rows, eb_error *error)
{
    (void)snprintf(s->draft, sizeof s->draft, "%s.XXXXXX", s->folder);
    if (!mkdtemp(s->draft))
        return cannot_write(s->folder, error);
    eb_status status = write_index(target, s, rows, error);
    for (slong frame = 0; frame < s->frames && status == EB_OK; frame++) {
        s->vtk.first_row = frame * s->vtk.grid.count;
        status =
            view_write_vtk(path_of(s->draft, frame, s->vtk.is_image).text, &s->vtk, rows, error);
    }
    if (status == EB_OK && !rows->unreadable)
        status = publish(s, error);
    remove_frames(s->draft, 0, s->vtk.is_image);
    (void)rmdir(s->draft);
    return status;
}

static eb_status convert(const char *target, FILE *spool, slong count, const cli_document *document,
                         eb_error *error)
{
    const char *path = document->path;
    series s = {.vtk = {.grid = view_grid_of(document->request->points),
                        .key = eb_table_column_name(document->header, 0),
                        .frames = 1,
                        .path = path}};
    s.vtk.is_image = s.vtk.grid.dimension > 0;
    s.frames = count / s.vtk.grid.count;
    if (s.frames > MOST_FRAMES)
        return cli_fail(error, EB_ERROR_INPUT,
                        "%s would have %ld frames, and the limit is %d: ask for fewer", path,
                        (long)s.frames, MOST_FRAMES);
    size_t stem = strlen(path) - (cli_has_ending(path, ".pvd") ? strlen(".pvd") : 0);
    if (snprintf(s.folder, sizeof s.folder, "%.*s.frames", (int)stem, path) >= PATH_MAX) {
        errno = ENAMETOOLONG;
        return cannot_write(path, error);
    }
    view_rows rows;
    if (view_rows_open(&rows, spool, count, document, error) != EB_OK)
        return error->status;
    return view_rows_close(&rows, write_series(target, &s, &rows, error), error);
}

static eb_status check(const cli_document *document, eb_error *error)
{
    if (document->request->points && eb_table_find(document->header, "x") == 1)
        return EB_OK;
    return cli_fail(error, EB_ERROR_INPUT,
                    ".pvd is for the rows of field or pulse at points in space; use .csv, .json or "
                    ".npy");
}

const cli_writer view_writer_pvd = {
    .endings = ".pvd", .check = check, .format = view_spool, .convert = convert};
