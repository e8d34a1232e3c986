/* Several of the user's threads at once: on one shared job, and on jobs of their own. */
#include <pthread.h>
#include <string.h>

#include "support/test.h"

#define THREADS 4

static const char model_text[] =
    "layers:\n"
    "  - {type: fluid, density: 1000, speed: 1500}\n"
    "  - {type: solid, radius: 1, density: 7700, young: 195e9, poisson: 0.29, loss: 0.01}\n"
    "  - {type: fluid, radius: 0.9, density: 1.2, speed: 340}\n";

typedef enum { FAR_BALLS, FAR_DOUBLE, FAR_EMULATED, MODES, FIELD_BALLS, FIELD_DOUBLE, TASKS } task;

typedef struct {
    eb_model *model;
    eb_list *frequencies;
    eb_points *points;
    eb_job *jobs[TASKS];
} problem;

static void make_job(eb_job **job, const problem *p, task kind)
{
    eb_options *options;
    eb_options_new(&options, NULL);
    eb_options_set_threads(options, 1 + kind % 2, NULL);
    eb_options_set_quantities(options, "p,u", NULL);
    if (kind == FAR_DOUBLE || kind == FIELD_DOUBLE)
        eb_options_set_double(options, NULL, NULL);
    if (kind == FAR_EMULATED)
        eb_options_set_emulation(options, "binary64", 1, NULL);
    if (kind < MODES)
        eb_job_far(job, p->model, p->frequencies, NULL, options, NULL);
    else if (kind == MODES)
        eb_job_modes(job, p->model, p->frequencies, options, NULL);
    else
        eb_job_field(job, p->model, p->frequencies, p->points, options, NULL);
    eb_options_free(options);
}

static void problem_init(problem *p)
{
    *p = (problem){0};
    if (eb_model_parse(&p->model, model_text, strlen(model_text), "model", NULL) ||
        eb_list_parse(&p->frequencies, "log:0.5:8:4", EB_LIST_KA, NULL) ||
        eb_points_grid(&p->points, "line:0.1,0,0.3:0.1,0,1.6:3", NULL))
        return;
    for (task kind = 0; kind < TASKS; kind++)
        make_job(&p->jobs[kind], p, kind);
}

static void problem_clear(problem *p)
{
    for (task kind = 0; kind < TASKS; kind++)
        eb_job_free(p->jobs[kind]);
    eb_points_free(p->points);
    eb_list_free(p->frequencies);
    eb_model_free(p->model);
}

static char *csv_of(const eb_job *job)
{
    eb_table *table;
    if (!job || eb_job_collect(&table, job, NULL) != EB_OK)
        return NULL;
    size_t size = eb_table_csv(NULL, 0, table, 1) + 1;
    char *csv = malloc(size);
    eb_table_csv(csv, size, table, 1);
    eb_table_free(table);
    return csv;
}

typedef struct {
    const problem *shared;
    char *const *wanted;
    int first, matches;
} user;

static void *use_library(void *data)
{
    user *u = data;
    problem own;
    problem_init(&own);
    for (int i = 0; i < 2 * TASKS; i++) {
        task kind = (u->first + i) % TASKS;
        char *csv = csv_of((i < TASKS ? u->shared : &own)->jobs[kind]);
        u->matches += csv && strcmp(csv, u->wanted[kind]) == 0;
        free(csv);
    }
    problem_clear(&own);
    flint_cleanup();
    return NULL;
}

START_TEST(threads_get_what_one_thread_gets)
{
    problem shared;
    char *wanted[TASKS];
    problem_init(&shared);
    for (task kind = 0; kind < TASKS; kind++) {
        wanted[kind] = csv_of(shared.jobs[kind]);
        ck_assert_ptr_nonnull(wanted[kind]);
        ck_assert_ptr_null(strstr(wanted[kind], "failed"));
    }
    pthread_t threads[THREADS];
    user users[THREADS];
    for (int i = 0; i < THREADS; i++) {
        users[i] = (user){.shared = &shared, .wanted = wanted, .first = i / 2};
        ck_assert_int_eq(pthread_create(&threads[i], NULL, use_library, &users[i]), 0);
    }
    for (int i = 0; i < THREADS; i++) {
        pthread_join(threads[i], NULL);
        ck_assert_int_eq(users[i].matches, 2 * (intmax_t)TASKS);
    }
    for (task kind = 0; kind < TASKS; kind++)
        free(wanted[kind]);
    problem_clear(&shared);
}
END_TEST

TEST_MAIN(threads_get_what_one_thread_gets)
