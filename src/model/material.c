/* Named materials. docs/model.md lists their values and where they come from. */
#include "model/reader.h"

static const struct {
    const char *name;
    ebi_layer_kind kind;
    const char *values[EBI_KEY_COUNT];
} materials[] = {
    {"water", EBI_FLUID, {[EBI_KEY_DENSITY] = "1000", [EBI_KEY_SPEED] = "1500"}},
    {"air", EBI_FLUID, {[EBI_KEY_DENSITY] = "1.2", [EBI_KEY_SPEED] = "340"}},
    {"steel",
     EBI_SOLID,
     {[EBI_KEY_DENSITY] = "7850", [EBI_KEY_YOUNG] = "210e9", [EBI_KEY_POISSON] = "0.3"}},
    {"aluminium",
     EBI_SOLID,
     {[EBI_KEY_DENSITY] = "2700", [EBI_KEY_YOUNG] = "70e9", [EBI_KEY_POISSON] = "0.33"}},
    {"aluminum",
     EBI_SOLID,
     {[EBI_KEY_DENSITY] = "2700", [EBI_KEY_YOUNG] = "70e9", [EBI_KEY_POISSON] = "0.33"}},
    {"copper",
     EBI_SOLID,
     {[EBI_KEY_DENSITY] = "8947",
      [EBI_KEY_LONGITUDINAL_SPEED] = "4760",
      [EBI_KEY_SHEAR_SPEED] = "2288.5"}},
    {"tungsten_carbide",
     EBI_SOLID,
     {[EBI_KEY_DENSITY] = "14900",
      [EBI_KEY_LONGITUDINAL_SPEED] = "6853",
      [EBI_KEY_SHEAR_SPEED] = "4171"}},
};

enum { MATERIAL_COUNT = sizeof materials / sizeof *materials };

eb_status ebi_read_material(ebi_layer_kind *kind, ebi_keys *keys)
{
    const char *names[MATERIAL_COUNT];
    for (int i = 0; i < MATERIAL_COUNT; i++)
        names[i] = materials[i].name;
    int index = 0;
    eb_status status = ebi_keys_word(&index, keys, EBI_KEY_MATERIAL, names, MATERIAL_COUNT);
    if (status)
        return status;
    *kind = materials[index].kind;
    for (int key = 0; key < EBI_KEY_COUNT; key++)
        keys->presets[key] = materials[index].values[key];
    return EB_OK;
}
