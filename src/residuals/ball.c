/* Residuals in balls. */
#include "residuals/ball.h"

#include "ball/solver.h"
#include "residuals/engines.h"
#include "residuals/sample.h"

#define box(a) ((ebi_scalar)(a))
#define unbox(scalar) ((num)(scalar))

static ebi_height pool_height(void *pool)
{
    context *cx = pool;
    return (ebi_height){.node = mark()};
}

static void pool_lower(void *pool, ebi_height height)
{
    context *cx = pool;
    release(height.node);
}

static void enclose(acb_t midpoint, mag_t radius, ebi_scalar a)
{
    ebi_disc_get_midpoint(midpoint, a);
    ebi_disc_get_radius(radius, a);
}

#include "residuals/operations.inc"

#include "residuals/ladders.inc"

eb_status ebi_spectrum_residuals(ebi_findings *findings, const ebi_spectrum *spectrum,
                                 const eb_residual_sample *sample)
{
    ebi_pool pool;
    ebi_pool_init_like(&pool, &spectrum->pool);
    eb_status status = sample_stack(findings, &pool, &spectrum->stack, spectrum->entries,
                                    spectrum->orders, sample, &spectrum->problem->worker);
    ebi_pool_clear(&pool);
    return status;
}

bool ebi_finding_is_narrow(const ebi_findings *findings, slong layer, ebi_check check,
                           const eb_options *options)
{
    bound width = up_div(*ebi_finding_of(findings, layer, check)->radius,
                         *ebi_finding_size(findings, layer, check));
    if (options->arithmetic == EBI_BITS)
        return is_finite(width);
    /* The midpoint may be as large as the radius, and printing takes its share. */
    return log2_of(width) <= -(double)options->digits * M_LN10 / M_LN2 - 1.5;
}

/* More precision cannot mend a residual that excludes zero. */
static bool is_settled(const ebi_findings *findings, const eb_options *options)
{
    for (slong layer = 0; layer < ebi_model_media(findings->model); layer++) {
        for (int check = 0; check < EBI_CHECKS; check++) {
            if (ebi_check_applies(findings->model, layer, check) &&
                !ebi_finding_of(findings, layer, check)->excludes_zero &&
                !ebi_finding_is_narrow(findings, layer, check, options))
                return false;
        }
    }
    return true;
}

eb_status ebi_residuals_in_balls(ebi_findings *findings, const ebi_residual_task *task)
{
    ebi_problem problem = {.model = task->model,
                           .options = task->options,
                           .purpose = EBI_FIELD,
                           .frequency = {*task->frequency},
                           .kind = task->kind,
                           .worker = *task->worker};
    eb_status status = EB_OK;
    bool is_last = false;
    for (int level = 0; level < EBI_LEVELS && status == EB_OK && !is_last; level++) {
        ebi_spectrum spectrum;
        status = ebi_spectrum_plan(&spectrum, &problem, level, 0);
        if (status == EB_OK)
            status = ebi_spectrum_solve(&spectrum);
        if (status == EB_OK && !spectrum.refusal)
            status = ebi_spectrum_residuals(findings, &spectrum, task->sample);
        else if (status == EB_OK && level == 0)
            (void)snprintf(findings->failure, sizeof findings->failure, "%s", spectrum.refusal);
        is_last = spectrum.refusal || spectrum.exhausted || task->options.arithmetic == EBI_BITS ||
                  is_settled(findings, &task->options);
        ebi_spectrum_clear(&spectrum);
    }
    return status;
}
