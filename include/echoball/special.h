/* ---- Scaled special functions ---- */

/* The spherical Bessel functions j_n and y_n, and h_n = j_n + i y_n. */
typedef enum { EB_BESSEL_J, EB_BESSEL_Y, EB_BESSEL_H } eb_bessel_kind;

/* Each function below encloses its result to about `prec` bits, where the argument is accurate
 * enough. It gives an infinite ball at a pole, and for an order outside 0 ... 2000000. Results may
 * alias arguments. */

void eb_bessel(acb_t value, eb_bessel_kind kind, slong n, const acb_t z, slong prec);
/* The orders 0 ... count - 1, for little more than the cost of the last. */
void eb_bessel_vec(acb_ptr values, eb_bessel_kind kind, slong count, const acb_t z, slong prec);
/* The logarithm of the scale s_n(z) that removes the function's exponential behaviour. */
void eb_bessel_scale_exponent(acb_t exponent, eb_bessel_kind kind, slong n, const acb_t z,
                              slong prec);
/* s_n(z) Z_n(z) */
void eb_bessel_scaled(acb_t value, eb_bessel_kind kind, slong n, const acb_t z, slong prec);
/* w_n(x, y) = s_n(x)/s_n(y) */
void eb_bessel_weight(acb_t w, eb_bessel_kind kind, slong n, const acb_t x, const acb_t y,
                      slong prec);
/* g_n(z) = s_n(z)/s_{n+1}(z) */
void eb_bessel_scale_ratio(acb_t g, eb_bessel_kind kind, slong n, const acb_t z, slong prec);

/* Ai and Ai' times exp(t), and Bi and Bi' times exp(-|Re t|), where t = 2 y^(3/2) / 3. */
void eb_airy_ai_scaled(acb_t value, acb_t derivative, const acb_t y, slong prec);
void eb_airy_bi_scaled(acb_t value, acb_t derivative, const acb_t y, slong prec);

#define EB_UNIFORM_MAX_TERMS 24

/* s_n(z) Z_n(z) at the midpoint of z, from the uniform Airy expansion with A_k and B_k for
 * k < terms; 0 takes as many as `prec` needs, up to EB_UNIFORM_MAX_TERMS. This is an approximation:
 * the radius covers rounding, but not the terms left out. */
void eb_bessel_scaled_uniform(acb_t value, eb_bessel_kind kind, slong n, const acb_t z, slong terms,
                              slong prec);
/* The expansion's exact constants: the coefficient of p^power in U_k(p), and u_k and v_k. */
void eb_debye_coefficient(mpq_t coefficient, ulong k, ulong power);
void eb_airy_coefficients(mpq_t u, mpq_t v, ulong k);

/* What a table of Bessel functions holds. Numbers are texts such as "1200-150i", read exactly. */
typedef struct {
    const char *const *arguments;
    slong argument_count;
    const char *kinds;     /* a comma-separated choice of j, y and h; NULL for all three */
    const char *reference; /* x, for the columns of w_n(x, z); NULL for none */
    int uniform;           /* nonzero: values from the uniform expansion, without a bound */
} eb_bessel_request;

/* Rows by argument, then order, then kind. The options' arithmetic is digits or bits. The job
 * copies what it needs of `request`. */
eb_status eb_job_bessel(eb_job **job, const eb_list *orders, const eb_bessel_request *request,
                        const eb_options *options, eb_error *error);

/* ---- Precision sweeps ---- */

enum { EB_FORMULATION_SCALED = 1, EB_FORMULATION_UNSCALED = 2 };

/* What a sweep observes, and the arithmetics that it tries. */
typedef struct {
    const eb_list *angles;   /* the far field at these; NULL for backscatter */
    const eb_points *points; /* if not NULL, the options' near-field quantities here instead */
    const eb_list *bits;     /* working precisions of balls; may be NULL */
    /* Comma-separated formats to emulate, and "double" for the fast path; may be NULL. */
    const char *formats;
    int formulations; /* for each emulated format: a sum of EB_FORMULATION_* */
} eb_precision_request;

/* One row for each frequency and arithmetic: its error against a reference in balls, the radius,
 * digits lost, terms and time. The options' own arithmetic is ignored. */
eb_status eb_job_precision(eb_job **job, const eb_model *model, const eb_list *frequencies,
                           const eb_precision_request *request, const eb_options *options,
                           eb_error *error);
