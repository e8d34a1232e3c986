/* Through any layer by reflection: the family at the inner face fixes the outgoing amplitudes as an
 * affine function of the regular ones. Only decaying transfers appear. */

/* With V the motions' potentials and A their regular parts, the outgoing parts are V - j A, and so
 * the reflection is V / A - j. */
PHYSICS_INLINE void reflect_two(context *cx, passage *record, const shell *layer,
                                const potentials p[2], const num h_slope[2], slong n)
{
    num value[2][2], regular[2][2];
    EACH_WAVE (w, 2) {
        EACH_WAVE (c, 2) {
            value[w][c] = p[c].of[w].value;
            regular[w][c] = regular_part_of(cx, p[c].of[w], h_slope[w]);
        }
    }
    /* The determinant divides last, or its error would seem to grow with each cancelling sum. */
    record->scale = inv(sub(mul(regular[0][0], regular[1][1]), mul(regular[0][1], regular[1][0])));
    EACH_WAVE (c, 2) {
        num column[2] = {regular[1 - c][1], regular[1 - c][0]};
        column[1 - c] = neg(column[1 - c]);
        EACH_WAVE (w, 2) {
            num quotient = mul(dot(cx, value[w], column, 2), record->scale);
            record->adjugate[w][c] = column[w];
            record->reflection[w][c] = w == c ? sub(quotient, layer->inner[w].f[n]) : quotient;
        }
    }
}

/* `incident` is a source's or a plane wave's regular amplitude at the inner face, or NULL. */
PHYSICS_INLINE void reflect(context *cx, passage *record, const shell *layer, const family *y,
                            const num *incident, slong n, int waves)
{
    slong s2 = n * (n + 1);
    num h_slope[2];
    potentials free[2];
    EACH_WAVE (w, waves) {
        h_slope[w] = outgoing_slope(cx, layer->inner + w, n);
        free[w] = enter(cx, layer, y->free[w], s2, waves);
    }
    if (waves == 2) {
        reflect_two(cx, record, layer, free, h_slope, n);
    } else {
        /* V / A - j would cancel in a small sphere's monopole. */
        num regular, outgoing;
        split(cx, &regular, &outgoing, free->of[0], regular_wave(cx, layer->inner, n), h_slope[0]);
        record->scale = inv(regular);
        record->reflection[0][0] = mul(outgoing, record->scale);
    }

    record->is_forced = y->is_forced || incident;
    if (y->is_forced) {
        potentials p = enter(cx, layer, y->forced, s2, waves);
        for (int w = 0; w < waves; w++) {
            split(cx, record->offset + w, record->emitted + w, p.of[w],
                  regular_wave(cx, layer->inner + w, n), h_slope[w]);
            record->offset[w] = neg(record->offset[w]);
        }
        for (int w = 0; w < waves; w++)
            record->emitted[w] =
                add(record->emitted[w], dot(cx, record->reflection[w], record->offset, waves));
    } else if (incident) {
        for (int w = 0; w < waves; w++) {
            record->offset[w] = w == 0 ? *incident : integer(0);
            record->emitted[w] = mul(record->reflection[w][0], *incident);
        }
    }
}

/* An outgoing wave plus the regular one. Two waves take the shorter way, through the Wronskian. */
PHYSICS_INLINE wave with_regular(context *cx, num echo, num h_slope, const ladder *l, slong n,
                                 int waves)
{
    num value = add(echo, l->f[n]);
    if (waves == 2)
        return (wave){value, plus(mul(value, h_slope), 1)};
    return (wave){value, add(mul(echo, h_slope), regular_wave(cx, l, n).slope)};
}

/* The family at the outer face. `source` is a source's outgoing amplitude there, or NULL. */
PHYSICS_INLINE void emerge(context *cx, family *y, const shell *layer, const passage *record,
                           const num *source, slong n, int waves)
{
    slong s2 = n * (n + 1);
    potentials free[2], forced;
    y->is_forced = source || record->is_forced;
    y->has_decay = false;
    EACH_WAVE (w, waves) {
        const ladder *outer = layer->outer + w;
        num h_slope = outgoing_slope(cx, outer, n);
        num emitted = source && w == 0 ? *source : integer(0);
        if (layer->has_inner) {
            num leaving = mul_real(layer->transfer[w][n], layer->thinness);
            EACH_WAVE (c, waves) {
                num echo = mul(mul(leaving, record->reflection[w][c]), layer->transfer[c][n]);
                free[c].of[w] = c == w ? with_regular(cx, echo, h_slope, outer, n, waves)
                                       : (wave){echo, mul(echo, h_slope)};
            }
            if (record->is_forced)
                emitted = add(emitted, mul(leaving, record->emitted[w]));
        } else {
            EACH_WAVE (c, waves)
                free[c].of[w] =
                    c == w ? regular_wave(cx, outer, n) : (wave){integer(0), integer(0)};
        }
        forced.of[w] = (wave){emitted, y->is_forced ? mul(emitted, h_slope) : emitted};
    }
    EACH_WAVE (c, waves)
        y->free[c] = leave(cx, layer, free[c], s2, waves);
    if (y->is_forced)
        y->forced = leave(cx, layer, forced, s2, waves);
}

/* The way back in: sets the layer's amplitudes, and turns the family's coefficients at the outer
 * face into those at the inner one. */
PHYSICS void thick_inwards(context *cx, num *amplitudes, num coefficients[2], const shell *layer,
                           const passage *record, slong n, int waves)
{
    num arriving[2] = {integer(0), integer(0)};
    for (int w = 0; w < waves; w++)
        set(amplitudes[EBI_REGULAR + w], coefficients[w]);
    if (!layer->has_inner)
        return;
    for (int w = 0; w < waves && layer->has_outer; w++)
        arriving[w] = mul(layer->transfer[w][n], coefficients[w]);
    for (int w = 0; w < waves; w++) {
        num echo = layer->has_outer ? dot(cx, record->reflection[w], arriving, waves) : integer(0);
        set(amplitudes[EBI_OUTGOING + w], record->is_forced ? add(echo, record->emitted[w]) : echo);
    }
    for (int w = 0; w < waves && record->is_forced; w++)
        arriving[w] = add(arriving[w], record->offset[w]);
    for (int w = 0; w < waves; w++)
        coefficients[w] = mul(waves == 1 ? arriving[0] : dot(cx, record->adjugate[w], arriving, 2),
                              record->scale);
}
