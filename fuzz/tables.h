/* Reads one file in each way that users' tables are read: cell by cell, as points and as a list. */
#ifndef EB_FUZZ_TABLES_H
#define EB_FUZZ_TABLES_H

#include <unistd.h>

#include "fuzz.h"

#include "io/points.h"
#include "io/reader.h"
#include "model/list_builder.h"

#include <flint/fmpq_vec.h>

static inline void read_cells(const char *path, fmpq *exact)
{
    ebi_reader *reader = NULL;
    eb_error error;
    bool more = accepted(ebi_reader_open(&reader, path, NULL, &error), &error, path);
    while (more && accepted(ebi_reader_next(&more, reader, &error), &error, path))
        for (slong column = 0; more && column < reader->columns; column++) {
            ebi_cell cell;
            more = accepted(ebi_reader_cell(&cell, reader, column, &error), &error, path);
            if (more && cell.kind == EBI_CELL_NUMBER &&
                accepted(ebi_real_get_exact(exact, &cell.re, &error), &error, ""))
                require_within_an_ulp(cell.re.value, exact);
        }
    ebi_reader_free(reader);
}

static inline void read_points(const char *path, fmpq *exact)
{
    eb_points *points = NULL;
    eb_error error;
    if (!accepted(eb_points_read(&points, path, &error), &error, path)) {
        REQUIRE(!points);
        return;
    }
    REQUIRE(eb_points_length(points) > 0);
    for (slong i = 0; i < eb_points_length(points); i++) {
        double xyz[3];
        REQUIRE(!ebi_points_get_doubles(xyz, points, i, 1, NULL));
        REQUIRE(!ebi_points_get_exact(exact, points, i, NULL));
        for (int c = 0; c < 3; c++)
            require_within_an_ulp(xyz[c], exact + c);
    }
    eb_points_free(points);
}

static inline void read_list(const char *argument, eb_list_kind kind, fmpq *exact)
{
    eb_list *list = NULL;
    eb_error error;
    if (!accepted(eb_list_parse(&list, argument, kind, &error), &error, argument + 1)) {
        REQUIRE(!list);
        return;
    }
    ebi_list_get_exact(exact, list, eb_list_length(list) - 1);
    REQUIRE(!ebi_list_check_value(exact, kind, NULL));
    eb_list_free(list);
}

/* The file holds `head`, then `data`. */
static inline void read_table(const char *head, const uint8_t *data, size_t size)
{
    static FILE *file;
    file = file ? file : tmpfile();
    REQUIRE(file);
    rewind(file);
    REQUIRE(fputs(head, file) >= 0 && fwrite(data, 1, size, file) == size && !fflush(file));
    REQUIRE(!ftruncate(fileno(file), ftell(file)));
    char argument[32];
    (void)snprintf(argument, sizeof argument, "@/dev/fd/%d", fileno(file));
    fmpq *exact = _fmpq_vec_init(3);
    read_cells(argument + 1, exact);
    read_points(argument + 1, exact);
    read_list(argument, (eb_list_kind)(size % (EB_LIST_PLAIN + 1)), exact);
    _fmpq_vec_clear(exact, 3);
}

#endif
