/* Near fields in balls. */
#include "ball/solver.h"
#include "physics/place.h"

typedef struct {
    const fmpq *point;
    fmpq_t radius_squared;
    slong layer;
} field_row;

static place place_of(context *cx, const fmpq *point, const ebi_load *load)
{
    arb_ptr entries = _arb_vec_init(EBI_PLACE);
    ebi_place_enclose(entries, point, load->direction, ebi_pool_precision(cx));
    place at = {.radius = ebi_disc_from_arb(cx, entries + EBI_RADIUS),
                .cosine = ebi_disc_from_arb(cx, entries + EBI_COSINE),
                .sine = ebi_disc_from_arb(cx, entries + EBI_SINE)};
    for (int i = 0; i < 3; i++) {
        at.e[i] = ebi_disc_from_arb(cx, entries + EBI_E + i);
        at.t[i] = ebi_disc_from_arb(cx, entries + EBI_T + i);
    }
    _arb_vec_clear(entries, EBI_PLACE);
    return at;
}

/* Whether a quantity vanishes because of a core's boundary condition, or for want of contrast. */
static bool vanishes(ebi_quantity quantity, const ebi_ball_solver *solver, const field_row *row)
{
    const eb_model *model = solver->problem.model;
    const ebi_load *load = &model->load;
    const ebi_layer *core = model->layers + model->count - 1;
    bool holds_load = row->layer == load->layer;
    bool is_total = solver->problem.options.part == EB_PART_TOTAL || !holds_load;
    if (!is_total && ebi_load_is_wave(load))
        return solver->is_uniform;
    if (row->layer != model->count - 2 ||
        ebi_radius_compare(row->radius_squared, core->radius) != 0)
        return false;
    bool slips = !ebi_layer_has_shear(core - 1);
    bool is_stress =
        quantity == EBI_P || quantity == EBI_STRESS || quantity == EBI_STRESS_SPHERICAL;
    if (core->kind == EBI_SOFT)
        return slips && is_stress && (ebi_load_is_wave(load) || !holds_load);
    if (core->kind != EBI_HARD || ebi_quantity_depth(quantity) != 1)
        return false;
    if (slips)
        return ebi_load_is_isotropic(load) || ebi_on_axis(row->point, load->direction);
    return quantity != EBI_GRAD_P;
}

static local_field scattered_field(context *cx, const ebi_radial *radial, const place *at)
{
    const ebi_spectrum *spectrum = radial->spectrum;
    if (fmpq_is_zero(radial->radius_squared))
        return profile_centre(cx, &spectrum->stack, spectrum->entries, spectrum->orders);
    num sums[SUMS];
    sum_orders(cx, sums, radial->profile.terms, radial->count,
               add(at->cosine, times_i(at->sine, 1)), radial->depth);
    for (int i = 0; i < SUMS; i++)
        sums[i] = add(sums[i], radial->omitted[i]);
    return local_field_of(cx, sums, at->radius, at->cosine);
}

static void evaluate(ebi_answer *answer, ebi_radial *radial, const ebi_problem *problem,
                     const fmpq *point)
{
    context *cx = &radial->pool;
    const eb_options *options = &problem->options;
    const stack *s = &radial->spectrum->stack;
    const ebi_load *load = &s->model->load;
    const medium *own = &s->shells[radial->layer].medium;
    marker height = mark();
    place at = place_of(cx, point, load);
    local_field field =
        options->part == EB_PART_INCIDENT ? no_field(cx) : scattered_field(cx, radial, &at);
    if (ebi_incident_counts(load, options->part, radial->layer))
        add_incident(cx, &field, load, own, &at);
    for (int q = 0, first = 0; q < options->quantity_count; q++) {
        num components[EBI_MAX_COMPONENTS];
        int count = ebi_quantity_table[options->quantities[q]].components;
        quantity_components(cx, components, options->quantities[q], &field, own, s->omega, &at);
        ebi_answer_set(answer, q, first, components, count);
        first += count;
    }
    release(height);
}

static eb_status attempt_field(ebi_answer *answer, ebi_verdict *verdict, ebi_ball_solver *solver,
                               int level, const void *data)
{
    const field_row *row = data;
    const ebi_problem *problem = &solver->problem;
    ebi_radial *radial = solver->radials[level];
    if (!radial || radial->layer != row->layer ||
        !fmpq_equal(radial->radius_squared, row->radius_squared)) {
        ebi_radial_free(radial);
        solver->radials[level] = NULL;
        eb_status status = ebi_radial_new(&radial, solver, level, row->radius_squared, row->layer);
        if (status != EB_OK) {
            ebi_radial_free(radial);
            return status;
        }
        solver->radials[level] = radial;
    }
    if (radial->spectrum->refusal) {
        ebi_answer_refuse(answer, verdict, radial->spectrum);
        return EB_OK;
    }
    evaluate(answer, radial, problem, row->point);
    answer->terms = problem->options.part == EB_PART_INCIDENT ? 0 : radial->spectrum->orders;
    ebi_answer_set_status(answer, problem, radial->obstacle);
    verdict->dead_end = radial->dead_end;
    for (int q = 0; q < problem->options.quantity_count; q++)
        verdict->known_zeros |= (unsigned)vanishes(problem->options.quantities[q], solver, row)
                                << q;
    return EB_OK;
}

eb_status ebi_ball_field(ebi_answer *answer, void *solver, const fmpq *point, slong layer)
{
    field_row row = {.point = point, .layer = layer};
    fmpq_init(row.radius_squared);
    ebi_dot(row.radius_squared, point, point);
    eb_status status = ebi_solver_climb(answer, solver, attempt_field, &row);
    fmpq_clear(row.radius_squared);
    return status;
}
