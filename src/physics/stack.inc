/* A model at one frequency: its media, and tables over the orders for its Bessel functions and its
 * load. In a layer from r_in to r_out, a wave of wavenumber k is
 *   regular  i k r_out h_n(k r_out) j_n(k r)  +  outgoing  h_n(k r) / h_n(k r_in),
 * so that neither function is large anywhere in the layer. */

typedef struct {
    medium medium;
    face under; /* if has_inner */
    face bare;  /* the same, between media of these densities without stiffness */
    num stiffness_in, stiffness_out; /* a solid's mu at its inner face, and -mu at its outer one */
    num thinness;                    /* r_in / r_out, if it has both */
    bool has_inner, has_outer;
    ladder inner[2], outer[2];
    num *transfer[2];
} shell;

typedef struct {
    const eb_model *model;
    slong media, orders; /* orders 0 ... orders - 1 can be solved; tables have one entry more */
    shell *shells;
    num omega;
    num *escape; /* of the first layer's compressional wave */
    /* The load in its layer: the factor of regular_wave at the inner face, or the traction there;
     * and the value of the incident wave's outgoing part: a source's at the outer face, a
     * converging wave's at the inner one. NULL where there is none. */
    num *inward, *outward;
    ladder source;
    num *memory;
    slong tables, capacity;
} stack;

PHYSICS void stack_clear(context *cx, stack *s)
{
    table_free(s->memory, s->capacity);
    free(s->shells);
}

PHYSICS num *stack_take(stack *s, slong *used, bool wanted)
{
    if (!wanted)
        return NULL;
    slong index = (*used)++;
    return s->memory ? s->memory + index * (s->orders + 1) : NULL;
}

/* Points the tables into the memory, if there is any yet, and returns how many they are. */
PHYSICS slong stack_lay_out(stack *s)
{
    const ebi_load *load = &s->model->load;
    slong used = 0;
    for (slong m = 0; m < s->media; m++) {
        shell *layer = s->shells + m;
        layer->has_inner = m + 1 < s->model->count;
        layer->has_outer = m > 0;
        for (int w = 0; w < ebi_layer_waves(s->model->layers + m); w++) {
            layer->inner[w].t = stack_take(s, &used, layer->has_inner);
            layer->inner[w].f = stack_take(s, &used, layer->has_inner);
            layer->outer[w].t = stack_take(s, &used, layer->has_outer);
            layer->outer[w].f = stack_take(s, &used, layer->has_outer);
            layer->transfer[w] = stack_take(s, &used, layer->has_inner && layer->has_outer);
        }
    }
    bool point = load->kind == EBI_POINT_SOURCE;
    s->escape = stack_take(s, &used, true);
    s->inward = stack_take(s, &used, s->shells[load->layer].has_inner);
    s->outward = stack_take(s, &used, (point && load->layer > 0) || load->kind == EBI_CONVERGING);
    s->source.t = stack_take(s, &used, point);
    s->source.f = stack_take(s, &used, point && load->layer > 0);
    return used;
}

/* False if out of memory; the stack may be cleared either way. */
PHYSICS bool stack_init(stack *s, const eb_model *model)
{
    *s = (stack){.model = model, .media = ebi_model_media(model)};
    s->shells = aligned_alloc(_Alignof(shell), (size_t)s->media * sizeof(shell));
    if (s->shells)
        s->tables = stack_lay_out(s);
    return s->shells != NULL;
}

/* Makes room for `orders` orders; false if out of memory. */
PHYSICS bool stack_reserve(context *cx, stack *s, slong orders)
{
    slong size = s->tables * (orders + 1);
    if (size > s->capacity) {
        table_free(s->memory, s->capacity);
        s->capacity = 0;
        s->memory = table_new(size);
        if (!s->memory)
            return false;
        s->capacity = size;
    }
    s->orders = orders;
    stack_lay_out(s);
    return true;
}

/* Sets all that does not depend on the order. It stays in the context's pool. */
PHYSICS void stack_tune(context *cx, stack *s, num omega)
{
    const ebi_layer *layers = s->model->layers;
    s->omega = omega;
    for (slong m = 0; m < s->media; m++)
        s->shells[m].medium = medium_at(cx, layers + m, omega);
    for (slong m = 0; m < s->media; m++) {
        shell *layer = s->shells + m;
        const medium *inside = m + 1 < s->media ? &layer[1].medium : NULL;
        const medium *own = &layer->medium;
        if (layer->has_inner) {
            layer->bare = layer->under = face_at(cx, own, inside, layers + m + 1, omega);
            layer->bare.contrast = integer(0);
            layer->bare.sheared = false;
        }
        if (layer->has_inner && own->waves == 2)
            layer->stiffness_in = stiffness_at(cx, own, own->shear, layer->under.radius);
        if (layer->has_outer && own->waves == 2)
            layer->stiffness_out = neg(stiffness_at(cx, own, own->shear, layer[-1].under.radius));
        if (layer->has_inner && layer->has_outer)
            layer->thinness = mul(layer->under.radius, inv(layer[-1].under.radius));
        for (int w = 0; w < layer->medium.waves; w++) {
            num k = layer->medium.k[w];
            if (layer->has_inner)
                ladder_place(cx, layer->inner + w, mul_real(k, layer->under.radius));
            if (layer->has_outer)
                ladder_place(cx, layer->outer + w, mul_real(k, layer[-1].under.radius));
        }
    }
}

/* The tables of `count` <= STACK_GROUP waves from `first` on, where wave w of layer m is 2 m + w.
 * They do not depend on those of any other. */
enum { STACK_GROUP = 4 };

PHYSICS void stack_fill_waves(context *cx, stack *s, slong first, slong count)
{
    ladder *group[2 * STACK_GROUP];
    int size = 0;
    slong end = FLINT_MIN(first + count, 2 * s->media);
    for (slong i = first; i < end; i++) {
        shell *layer = s->shells + i / 2;
        if (i % 2 < layer->medium.waves && layer->has_inner)
            group[size++] = layer->inner + i % 2;
        if (i % 2 < layer->medium.waves && layer->has_outer)
            group[size++] = layer->outer + i % 2;
    }
    ladders_fill(cx, group, size, s->orders);
    for (slong i = first; i < end; i++) {
        shell *layer = s->shells + i / 2;
        if (i % 2 < layer->medium.waves && layer->transfer[i % 2])
            transfer_fill(cx, layer->transfer[i % 2], layer->inner + i % 2, layer->outer + i % 2,
                          s->orders);
    }
    if (first == 0)
        escape_fill(cx, s->escape, s->shells->inner, s->orders);
}

/* One wave's, as one of 2 media tasks. */
PHYSICS void stack_fill_wave(context *cx, stack *s, slong task)
{
    stack_fill_waves(cx, s, task, 1);
}

PHYSICS void stack_fill_source(context *cx, stack *s, const shell *layer, num strength)
{
    const ebi_load *load = &s->model->load;
    num at_outer = layer->has_outer ? mul(strength, inv(layer[-1].under.radius)) : strength;
    if (fmpq_is_zero(load->radius)) {
        set(s->outward[0], mul(at_outer, exp_i(layer->outer[0].z)));
        num zero = integer(0);
        for (slong n = 1; n <= s->orders; n++)
            set(s->outward[n], zero);
        return;
    }
    num radius = rational(load->radius);
    num at_inner = mul(strength, inv(radius));
    ladder_place(cx, &s->source, mul_real(layer->medium.k[0], radius));
    ladder_fill(cx, &s->source, s->orders);
    if (s->inward)
        transfer_fill(cx, s->inward, layer->inner, &s->source, s->orders);
    if (s->outward)
        transfer_fill(cx, s->outward, &s->source, layer->outer, s->orders);
    marker height = mark();
    for (slong n = 0; n <= s->orders; n++) {
        if (s->inward)
            set(s->inward[n], mul(source_coefficient(cx, at_inner, n), s->inward[n]));
        if (s->outward)
            set(s->outward[n],
                mul(source_coefficient(cx, at_outer, n), mul(s->source.f[n], s->outward[n])));
        release(height);
    }
}

/* The load's tables, once every wave's are filled. */
PHYSICS void stack_fill_load(context *cx, stack *s)
{
    const ebi_load *load = &s->model->load;
    const shell *layer = s->shells + load->layer;
    marker start = mark();
    num strength = load_strength(cx, load, &layer->medium);
    if (load->kind == EBI_PLANE) {
        marker height = mark();
        for (slong n = 0; n <= s->orders; n++) {
            set(s->inward[n], mul(plane_coefficient(cx, strength, n), s->escape[n]));
            release(height);
        }
    } else if (load->kind == EBI_CONVERGING) {
        num outgoing = mul(exp_i(layer->inner[0].z), inv(layer->under.radius));
        set(s->inward[0],
            mul(converging_coefficient(cx, strength, layer->medium.k[0]), s->escape[0]));
        set(s->outward[0], mul(strength, outgoing));
        num zero = integer(0);
        for (slong n = 1; n <= s->orders; n++) {
            set(s->inward[n], zero);
            set(s->outward[n], zero);
        }
    } else if (load->kind == EBI_POINT_SOURCE) {
        stack_fill_source(cx, s, layer, strength);
    } else {
        traction_fill(cx, s->inward, load, &layer->medium, s->orders);
    }
    release(start);
}
