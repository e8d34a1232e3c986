#include "base/quantity.h"

const ebi_quantity_info ebi_quantity_table[EBI_QUANTITIES] = {
    [EBI_P] = {"p", 1, {"p"}},
    [EBI_GRAD_P] = {"grad_p", 3, {"dpdx", "dpdy", "dpdz"}},
    [EBI_U] = {"u", 3, {"ux", "uy", "uz"}},
    [EBI_V] = {"v", 3, {"vx", "vy", "vz"}},
    [EBI_GRAD_U] = {"grad_u",
                    9,
                    {"duxdx", "duxdy", "duxdz", "duydx", "duydy", "duydz", "duzdx", "duzdy",
                     "duzdz"}},
    [EBI_STRESS] = {"stress", 6, {"sxx", "syy", "szz", "syz", "sxz", "sxy"}},
    [EBI_U_SPHERICAL] = {"u_spherical", 2, {"ur", "ut"}},
    [EBI_V_SPHERICAL] = {"v_spherical", 2, {"vr", "vt"}},
    [EBI_STRESS_SPHERICAL] = {"stress_spherical", 4, {"srr", "stt", "spp", "srt"}},
};
