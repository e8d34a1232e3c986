/* ---- Cross-sections and band averages ---- */

/* Total cross-sections in square metres, under a plane wave in a lossless first layer. The columns
 * are frequency, then scattering, absorption and extinction, each real and followed by its err,
 * then terms and status. The arithmetic is balls or double. */
eb_status eb_job_cross_sections(eb_job **job, const eb_model *model, const eb_list *frequencies,
                                const eb_options *options, eb_error *error);

/* Target strength of the mean of |p0|^2 over a band round each frequency. `width` is "2 kHz" or a
 * bare number in the list's unit, "10%" of the frequency, or "1/3 octave". The columns are
 * frequency, theta, low, high, ts, samples and status. The quadrature is converged but has no
 * bound, so rows are float or failed. `angles` may be NULL, for backscatter. */
eb_status eb_job_band_average(eb_job **job, const eb_model *model, const eb_list *frequencies,
                              const eb_list *angles, const char *width, const eb_options *options,
                              eb_error *error);
