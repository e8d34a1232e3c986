#include "views/quantities.h"

#include <string.h>

static const view_quantity quantities[] = {
    {"p", "Pa", 1, {"p"}},
    {"grad_p", "Pa/m", 3, {"dpdx", "dpdy", "dpdz"}},
    {"u", "m", 3, {"ux", "uy", "uz"}},
    {"v", "m/s", 3, {"vx", "vy", "vz"}},
    {"grad_u",
     "m/m",
     9,
     {"duxdx", "duxdy", "duxdz", "duydx", "duydy", "duydz", "duzdx", "duzdy", "duzdz"}},
    {"stress", "Pa", 6, {"sxx", "syy", "szz", "sxy", "syz", "sxz"}},
    {"u_spherical", "m", 2, {"ur", "ut"}},
    {"v_spherical", "m/s", 2, {"vr", "vt"}},
    {"stress_spherical", "Pa", 4, {"srr", "stt", "spp", "srt"}},
};

const view_quantity *view_quantity_of(const char *column)
{
    size_t length = strcspn(column, "_");
    for (size_t q = 0; q < sizeof quantities / sizeof *quantities; q++)
        for (int c = 0; c < quantities[q].count; c++) {
            const char *component = quantities[q].components[c];
            if (strlen(component) == length && strncmp(component, column, length) == 0)
                return quantities + q;
        }
    return NULL;
}
