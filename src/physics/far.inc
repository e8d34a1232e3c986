/* The far field from its terms. */

/* The sum of terms[n] P_n(cos theta) over n < count, for rotation = e^(i theta). */
PHYSICS num far_sum(context *cx, const num *terms, slong count, num rotation)
{
    num w = copy(integer(1)), sum = copy(integer(0));
    marker height = mark();
    for (slong n = 0; n < count; n++) {
        set(sum, add(sum, mul_real(terms[n], real_part(w))));
        set(w, legendre_next(cx, w, rotation, n));
        release(height);
    }
    return sum;
}

/* The value whose modulus is the reference of target strength. `host` is the first layer. */
PHYSICS num far_reference(context *cx, const ebi_load *load, const medium *host)
{
    num amplitude = exact(&load->amplitude);
    if (load->kind != EBI_POINT_SOURCE || load->layer > 0)
        return amplitude;
    num distance = rational(load->radius);
    return mul(amplitude, mul(exp_i(mul(host->k[0], distance)), inv(distance)));
}
