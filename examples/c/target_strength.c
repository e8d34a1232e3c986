/* Prints a model's backscattered far field, as balls, at three frequencies.
 *
 *     cc target_strength.c $(pkg-config --cflags --libs echoball) -o target_strength
 *     ./target_strength MODEL.yaml
 */
#include <echoball.h>

static void print_rows(const eb_table *table)
{
    slong frequency = eb_table_find(table, "frequency");
    slong ts = eb_table_find(table, "ts");
    acb_t p0;
    acb_init(p0);
    for (slong row = 0; row < eb_table_rows(table); row++) {
        const double *cells = eb_table_doubles(table) + row * eb_table_columns(table);
        eb_table_get_acb(p0, table, row, eb_table_find(table, "p0_re"));
        printf("%.0f Hz %.6f dB %s ", cells[frequency], cells[ts],
               eb_row_status_name(eb_table_status(table, row)));
        acb_printn(p0, 30, 0);
        printf("\n");
    }
    acb_clear(p0);
}

int main(int argc, char **argv)
{
    if (argc != 2) {
        fprintf(stderr, "usage: target_strength MODEL\n");
        return 2;
    }
    eb_error error;
    eb_model *model = NULL;
    eb_list *frequencies = NULL;
    eb_options *options = NULL;
    eb_job *job = NULL;
    eb_table *table = NULL;

    /* EB_OK is zero, so the chain ends at the first call that fails. */
    int failed = eb_model_read(&model, argv[1], &error) ||
                 eb_list_parse(&frequencies, "18kHz,38kHz,70kHz", EB_LIST_HERTZ, &error) ||
                 eb_options_new(&options, &error) || eb_options_set_digits(options, 30, &error) ||
                 eb_job_far(&job, model, frequencies, NULL, options, &error) ||
                 eb_job_collect(&table, job, &error);
    if (failed)
        fprintf(stderr, "%s\n", error.message);
    else
        print_rows(table);

    eb_table_free(table);
    eb_job_free(job);
    eb_options_free(options);
    eb_list_free(frequencies);
    eb_model_free(model);
    flint_cleanup();
    return failed;
}
