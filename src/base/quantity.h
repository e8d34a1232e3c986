/* The near-field quantities and their columns. */
#ifndef EB_BASE_QUANTITY_H
#define EB_BASE_QUANTITY_H

typedef enum {
    EBI_P,
    EBI_GRAD_P,
    EBI_U,
    EBI_V,
    EBI_GRAD_U,
    EBI_STRESS,
    EBI_U_SPHERICAL,
    EBI_V_SPHERICAL,
    EBI_STRESS_SPHERICAL,
    EBI_QUANTITIES
} ebi_quantity;

#define EBI_MAX_COMPONENTS 9
#define EBI_ALL_COMPONENTS 33

typedef struct {
    const char *name;
    int components;
    const char *columns[EBI_MAX_COMPONENTS];
} ebi_quantity_info;

extern const ebi_quantity_info ebi_quantity_table[EBI_QUANTITIES];

#endif
