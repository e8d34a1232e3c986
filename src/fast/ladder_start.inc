/* Each lane ascends if that amplifies errors by less than this, and descends otherwise. */
#define ASCENT_LIMIT 64.0

static void ladder_start(context *cx, ladder *l, slong top)
{
    /* Ascending amplifies by |h_top / h_0|^2, the product of all |z / t|^2. */
    lanes scale = lanes_sqrt(norm(l->inverse_square)), shrinkage = all(1);
    for (slong n = top; n > 0; n--) {
        shrinkage *= norm(l->t[n]) * scale;
        if (n % 8 == 0 && !any(shrinkage > 1 / ASCENT_LIMIT))
            break;
    }
    lane_mask descends = shrinkage <= 1 / ASCENT_LIMIT;
    if (any(~descends))
        ladder_ascend(cx, l, top);
    if (!any(descends))
        return;
    for (slong n = 0; n < top && any(~descends); n++)
        l->f[n] = mul(l->t[n + 1], l->inverse_square);
    ladder_series s = ladder_series_at(cx, l, top);
    do
        ladder_extend(cx, &s, l);
    while (any(descends & (norm(s.weight) > 0x1p-110 * norm(s.sum))));
    l->f[top] = any(~descends) ? num_choose(descends, s.sum, l->f[top]) : s.sum;
    ladder_descend(cx, l, top);
}
