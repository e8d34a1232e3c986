/* An accepted model has every property that model/model.h promises the solver. */
#include "fuzz.h"

static void require_outgoing_wave(const ebi_exact *density, const ebi_exact *modulus)
{
    ebi_exact ratio;
    ebi_exact_init(&ratio);
    REQUIRE(!ebi_exact_is_zero(modulus));
    ebi_exact_div(&ratio, density, modulus);
    REQUIRE(fmpq_sgn(ratio.im) > 0 || (fmpq_is_zero(ratio.im) && fmpq_sgn(ratio.re) > 0));
    ebi_exact_clear(&ratio);
}

static void check_layer(const eb_model *model, slong index)
{
    const ebi_layer *layer = model->layers + index;
    REQUIRE(fmpq_sgn(layer->radius) == (index > 0));
    REQUIRE(index < 2 || fmpq_cmp(layer->radius, layer[-1].radius) < 0);
    REQUIRE(ebi_exact_is_zero(&layer->impedance) == (layer->kind != EBI_IMPEDANCE));
    if (layer->kind > EBI_SOLID) {
        REQUIRE(index == model->count - 1);
        REQUIRE(layer->kind != EBI_IMPEDANCE || !ebi_layer_has_shear(layer - 1));
        return;
    }
    REQUIRE(fmpq_sgn(layer->density.re) > 0);
    REQUIRE(fmpq_sgn(layer->viscosity) >= 0 && fmpq_sgn(layer->bulk_viscosity) >= 0);
    require_outgoing_wave(&layer->density, &layer->longitudinal);
    if (layer->kind == EBI_SOLID)
        require_outgoing_wave(&layer->density, &layer->shear);
}

static void check_load(const eb_model *model)
{
    const ebi_load *load = &model->load;
    const ebi_layer *holder = model->layers + load->layer;
    bool innermost = load->layer == model->count - 1;
    REQUIRE(!ebi_exact_is_zero(&load->amplitude));
    REQUIRE(load->layer >= 0 && load->layer < ebi_model_media(model));
    REQUIRE(load->layer == 0 || fmpq_cmp(load->radius, holder->radius) < 0);
    if (load->kind == EBI_POINT_SOURCE)
        REQUIRE(innermost || fmpq_cmp(load->radius, holder[1].radius) > 0);
    if (load->kind == EBI_POINT_FORCE || load->kind == EBI_SURFACE)
        REQUIRE(!innermost && fmpq_equal(load->radius, holder[1].radius) &&
                holder[1].kind != EBI_HARD);
    double d[3];
    eb_model_load_direction(d, model);
    REQUIRE(fabs(d[0] * d[0] + d[1] * d[1] + d[2] * d[2] - 1) < 1e-15);
}

static void check_copy(eb_model *model)
{
    eb_model *copy = NULL;
    char *texts[2] = {NULL, NULL};
    REQUIRE(!eb_model_with_direction(&copy, model, (double[]){1, 1, 1}, NULL));
    for (int i = 0; i < 3; i++)
        fmpq_one(model->load.direction + i);
    REQUIRE(!eb_model_canonical(texts, model, NULL) && !eb_model_canonical(texts + 1, copy, NULL));
    REQUIRE(strcmp(texts[0], texts[1]) == 0);
    free(texts[0]);
    free(texts[1]);
    eb_model_free(copy);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    eb_model *model = NULL;
    eb_error error;
    if (!accepted(eb_model_parse(&model, (const char *)data, size, "m", &error), &error, "m:")) {
        REQUIRE(!model);
        return 0;
    }
    REQUIRE(model->count >= 2);
    for (slong i = 0; i < model->count; i++)
        check_layer(model, i);
    check_load(model);
    check_copy(model);
    eb_model_free(model);
    return 0;
}
