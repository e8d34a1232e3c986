/* The amplitudes that near fields are made from. */

static void take_amplitude(void *data, slong index, double re, double im, double radius)
{
    num *amplitudes = data;
    amplitudes[index] = num_add(rounded(all(re), all(im)), error_of(all(radius * radius)));
}

static eb_status solve_in_doubles(spectrum *own)
{
    const stack *s = &own->stack;
    passage *records = aligned_alloc(_Alignof(passage), (size_t)s->media * sizeof(passage));
    if (!records)
        return EB_ERROR_MEMORY;
    for (slong n = 0; n < own->orders; n++) {
        solve_outwards(NULL, records, s, n);
        solve_inwards(NULL, own->amplitudes + n * s->media * EBI_AMPLITUDES, records, s, n);
    }
    free(records);
    return EB_OK;
}

static eb_status spectrum_solve(spectrum *own, const solver *self, const ebi_fast_points *points)
{
    stack *s = &own->stack;
    slong width = s->media * EBI_AMPLITUDES;
    if (!fits(s, width + PROFILE_TABLES, own->orders))
        return EB_OK;
    own->amplitudes = num_table(own->orders * width);
    own->exterior = calloc(2 * (size_t)own->orders, sizeof(exterior_term));
    if (!own->amplitudes || !own->exterior)
        return EB_ERROR_MEMORY;
    bool from_balls = false;
    eb_status status = EB_OK;
    if (points->balls)
        status = ebi_ball_amplitudes(&from_balls, points->balls, own->orders, take_amplitude,
                                     own->amplitudes);
    if (status != EB_OK)
        return status;
    unsigned saved = flush_subnormals();
    stack_tune(NULL, s, real_input(all(points->omega)));
    if (!fill_stack(s, own->orders))
        status = EB_ERROR_MEMORY;
    else if (!from_balls)
        status = solve_in_doubles(own);
    if (status == EB_OK)
        exterior_prepare(own, ebi_options_depth(&self->options), fixed_orders(self));
    restore_subnormals(saved);
    return status;
}

/* The spectrum of exactly this many orders, which is kept while the frequency stays. */
static eb_status find_spectrum(const spectrum **found, solver *self, const ebi_fast_points *points,
                               slong orders)
{
    spectrum *own = self->spectra;
    while (own && own->orders != orders)
        own = own->next;
    *found = own;
    if (own)
        return EB_OK;
    own = aligned_alloc(_Alignof(spectrum), sizeof(spectrum));
    if (!own)
        return EB_ERROR_MEMORY;
    *own = (spectrum){.orders = orders, .next = self->spectra};
    *found = self->spectra = own;
    eb_status status = stack_init(&own->stack, self->stack.model)
                           ? spectrum_solve(own, self, points)
                           : EB_ERROR_MEMORY;
    if (status != EB_OK)
        forget_spectra(self);
    return status;
}
