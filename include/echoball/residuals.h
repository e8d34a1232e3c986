/* ---- Residuals ---- */

/* How many radii, polar angles and azimuths are sampled in each medium. */
typedef struct {
    slong radii, angles, azimuths;
} eb_residual_sample;

#define EB_RESIDUAL_SAMPLE_DEFAULT 4
#define EB_RESIDUAL_SAMPLE_MAX 1000

/* How well the computed field satisfies Helmholtz's and Navier's equations in each medium, and each
 * condition at each interface: a row for each frequency, layer and check, with the worst residual
 * of the sample relative to the size of its terms. In balls, a residual that excludes zero is a
 * failed row. `sample` is copied; NULL stands for 4 x 4 x 4. */
eb_status eb_job_residuals(eb_job **job, const eb_model *model, const eb_list *frequencies,
                           const eb_residual_sample *sample, const eb_options *options,
                           eb_error *error);
