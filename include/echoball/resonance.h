/* ---- Resonances ---- */

#define EB_RESONANCE_Q_DEFAULT 1.0
#define EB_RESONANCE_Q_MIN 0.1

/* The complex frequencies f at which each order rings without a load, with Re f between the band's
 * two frequencies and Q = -Re f / (2 Im f) at least `least_q`: a row for each, in hertz, by order
 * and then by Re f. A proved row's ball holds exactly one, and its order's list is complete. Where
 * that cannot be shown, a failed row's ball covers the doubt. Of the options, only the digits and
 * the threads count, and another arithmetic is refused. */
eb_status eb_job_resonances(eb_job **job, const eb_model *model, const eb_list *orders,
                            const eb_list *band, double least_q, const eb_options *options,
                            eb_error *error);

/* The frequencies of `grid` in ascending order, and more round each resonance in their range that
 * they are too coarse to show. `orders` may be NULL, for those that radiate appreciably. `options`
 * are those of the job that will use the list. `*complete` becomes 0 if a resonance may have been
 * missed. `stop` is as for eb_job_run; it and `complete` may be NULL. */
eb_status eb_list_refine(eb_list **refined, int *complete, const eb_model *model,
                         const eb_list *grid, const eb_list *orders, const eb_options *options,
                         volatile int *stop, eb_error *error);
