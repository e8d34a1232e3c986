/* Exact access to a list, and the frequencies that it stands for. */
#ifndef EB_MODEL_LIST_H
#define EB_MODEL_LIST_H

#include "model/model.h"

eb_list_kind ebi_list_kind(const eb_list *list);
void ebi_list_get_exact(fmpq_t value, const eb_list *list, slong index);
/* Where the greatest double stands. A range is not searched. */
slong ebi_list_greatest(const eb_list *list);

/* The angular frequency that the number 1 stands for in a list of this kind: 2 pi for hertz, 1 for
 * omega, and c_1/R_1 for ka, with c_1 = Re sqrt(lossless_speed_squared) of the first layer. */
void ebi_omega_unit(arb_t unit, eb_list_kind kind, const eb_model *model, slong prec);

#endif
