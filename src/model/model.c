/* A model's storage, and the public view of it. */
#include <stdlib.h>

#include "model/reader.h"

static void each_complex(ebi_exact *z, void (*apply)(fmpq *))
{
    apply(z->re);
    apply(z->im);
}

static void each_number(eb_model *model, void (*apply)(fmpq *))
{
    for (ebi_layer *layer = model->layers; layer < model->layers + model->count; layer++) {
        apply(layer->radius);
        each_complex(&layer->density, apply);
        each_complex(&layer->longitudinal, apply);
        each_complex(&layer->shear, apply);
        each_complex(&layer->lossless_speed_squared, apply);
        apply(layer->viscosity);
        apply(layer->bulk_viscosity);
        each_complex(&layer->impedance, apply);
    }
    each_complex(&model->load.amplitude, apply);
    apply(model->load.radius);
    for (int i = 0; i < 3; i++)
        apply(model->load.direction + i);
    for (int i = 0; i < 2; i++)
        apply(model->load.theta + i);
}

eb_model *ebi_model_new(slong count)
{
    eb_model *model = calloc(1, sizeof *model);
    if (!model || !(model->layers = calloc((size_t)count, sizeof *model->layers))) {
        free(model);
        return NULL;
    }
    model->count = count;
    each_number(model, fmpq_init);
    return model;
}

void eb_model_free(eb_model *model)
{
    if (!model)
        return;
    each_number(model, fmpq_clear);
    free(model->layers);
    free(model->name);
    free(model->text);
    free(model);
}

const char *eb_model_name(const eb_model *model)
{
    return model->name;
}

const char *eb_model_text(const eb_model *model)
{
    return model->text;
}

slong eb_model_layers(const eb_model *model)
{
    return model->count;
}

double eb_model_layer_radius(const eb_model *model, slong layer)
{
    if (layer < 1 || layer > model->count)
        return NAN;
    return layer == 1 ? INFINITY : ebi_rational_get_double(model->layers[layer - 1].radius);
}

const char *eb_model_layer_type(const eb_model *model, slong layer)
{
    if (layer < 1 || layer > model->count)
        return NULL;
    return ebi_layer_type_names[model->layers[layer - 1].kind];
}

double eb_model_outer_speed(const eb_model *model)
{
    acb_t speed;
    acb_init(speed);
    ebi_exact_get_acb(speed, &model->layers[0].lossless_speed_squared, 128);
    acb_sqrt(speed, speed, 128);
    double value = arf_get_d(arb_midref(acb_realref(speed)), ARF_RND_NEAR);
    acb_clear(speed);
    return value;
}

double eb_model_outer_density(const eb_model *model)
{
    return ebi_rational_get_double(model->layers[0].density.re);
}

const char *eb_model_load_type(const eb_model *model)
{
    return ebi_load_type_names[model->load.kind];
}

void eb_model_load_direction(double direction[3], const eb_model *model)
{
    arb_t norm;
    arb_t component;
    arb_init(norm);
    arb_init(component);
    for (int i = 0; i < 3; i++) {
        arb_set_fmpq(component, model->load.direction + i, 128);
        arb_addmul(norm, component, component, 128);
    }
    arb_sqrt(norm, norm, 128);
    for (int i = 0; i < 3; i++) {
        arb_set_fmpq(component, model->load.direction + i, 128);
        arb_div(component, component, norm, 128);
        direction[i] = arf_get_d(arb_midref(component), ARF_RND_NEAR);
    }
    arb_clear(norm);
    arb_clear(component);
}

void eb_model_load_amplitude(double amplitude[2], const eb_model *model)
{
    amplitude[0] = ebi_rational_get_double(model->load.amplitude.re);
    amplitude[1] = ebi_rational_get_double(model->load.amplitude.im);
}

double eb_model_load_radius(const eb_model *model)
{
    return ebi_rational_get_double(model->load.radius);
}
