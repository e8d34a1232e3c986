/* Looking into models and lists. Layers are counted from 1, from the outside in. Each double is the
 * nearest to an exact value, or within one ulp of it. */

/* The file's name, and its text in UTF-8. Both belong to the model. */
const char *eb_model_name(const eb_model *model);
const char *eb_model_text(const eb_model *model);

/* The number of layers, a core included. */
slong eb_model_layers(const eb_model *model);
/* The outer radius: infinite for layer 1, NaN where there is no such layer. */
double eb_model_layer_radius(const eb_model *model, slong layer);
/* "fluid", "solid", "hard", "soft" or "impedance"; NULL where there is no such layer. */
const char *eb_model_layer_type(const eb_model *model, slong layer);
/* The real parts of the first layer's lossless compressional speed and of its density. */
double eb_model_outer_speed(const eb_model *model);
double eb_model_outer_density(const eb_model *model);

/* "plane", "point_source", "point_force", "surface" or "converging". */
const char *eb_model_load_type(const eb_model *model);
/* A unit vector. */
void eb_model_load_direction(double direction[3], const eb_model *model);
/* The real and imaginary parts. */
void eb_model_load_amplitude(double amplitude[2], const eb_model *model);
/* 0 for a plane or converging wave. */
double eb_model_load_radius(const eb_model *model);

/* A copy whose load has another direction, of any length, and whose text says so. The second form
 * takes "X,Y,Z", exactly. */
eb_status eb_model_with_direction(eb_model **copy, const eb_model *model, const double direction[3],
                                  eb_error *error);
eb_status eb_model_with_direction_text(eb_model **copy, const eb_model *model,
                                       const char *direction, eb_error *error);

eb_list_kind eb_list_get_kind(const eb_list *list);
/* The frequency in hertz that an element stands for; NaN if the list is not of frequencies. Only a
 * list of ka needs `model`. */
double eb_list_get_hertz(const eb_list *list, slong index, const eb_model *model);

/* Texts to compare or hash, which the caller releases with `free`. They hold every exact value and
 * nothing of its spelling: inputs with the same text give the same results. */
eb_status eb_model_canonical(char **text, const eb_model *model, eb_error *error);
eb_status eb_list_canonical(char **text, const eb_list *list, eb_error *error);
