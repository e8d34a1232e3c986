#include "residuals/findings.h"

#include <stdlib.h>

const char *const ebi_check_names[EBI_CHECKS + 1] = {
    "helmholtz",      "navier_r",           "navier_theta",
    "displacement_r", "displacement_theta", "traction_r",
    "traction_theta", "impedance",          NULL};

bool ebi_check_applies(const eb_model *model, slong layer, ebi_check check)
{
    if (check <= EBI_NAVIER_THETA)
        return true;
    if (layer + 1 == model->count)
        return false;
    const ebi_layer *under = model->layers + layer + 1;
    bool is_medium = layer + 1 < ebi_model_media(model);
    bool shear_outside = ebi_layer_has_shear(under - 1);
    bool shear_inside = is_medium && ebi_layer_has_shear(under);
    switch (check) {
    case EBI_DISPLACEMENT_R:
        return is_medium || under->kind == EBI_HARD;
    case EBI_DISPLACEMENT_THETA:
        return shear_outside && (shear_inside || under->kind == EBI_HARD);
    case EBI_TRACTION_R:
        return is_medium || under->kind == EBI_SOFT;
    case EBI_TRACTION_THETA:
        return (is_medium || under->kind == EBI_SOFT) && (shear_outside || shear_inside);
    default:
        return under->kind == EBI_IMPEDANCE;
    }
}

static slong count_of(const ebi_findings *findings)
{
    return findings->all ? ebi_model_media(findings->model) * EBI_CHECKS : 0;
}

bool ebi_findings_init(ebi_findings *findings, const eb_model *model)
{
    *findings = (ebi_findings){.model = model};
    findings->all = calloc((size_t)ebi_model_media(model) * EBI_CHECKS, sizeof(ebi_finding));
    for (slong i = 0; i < count_of(findings); i++) {
        acb_init(findings->all[i].midpoint);
        mag_init(findings->all[i].radius);
        mag_init(findings->all[i].upper);
        mag_init(findings->all[i].size);
    }
    return findings->all != NULL;
}

void ebi_findings_clear(ebi_findings *findings)
{
    for (slong i = 0; i < count_of(findings); i++) {
        acb_clear(findings->all[i].midpoint);
        mag_clear(findings->all[i].radius);
        mag_clear(findings->all[i].upper);
        mag_clear(findings->all[i].size);
    }
    free(findings->all);
}

void ebi_findings_reset(ebi_findings *findings)
{
    findings->failure[0] = '\0';
    for (slong i = 0; i < count_of(findings); i++) {
        findings->all[i].at.terms = 0;
        mag_zero(findings->all[i].size);
    }
}

mag_ptr ebi_finding_size(const ebi_findings *findings, slong layer, ebi_check check)
{
    bool is_polar =
        check == EBI_NAVIER_THETA || check == EBI_DISPLACEMENT_THETA || check == EBI_TRACTION_THETA;
    return ebi_finding_of(findings, layer, is_polar ? check - 1 : check)->size;
}

void ebi_finding_relative(mag_t relative, const ebi_findings *findings, slong layer,
                          ebi_check check)
{
    mag_div(relative, ebi_finding_of(findings, layer, check)->upper,
            ebi_finding_size(findings, layer, check));
}

void ebi_finding_offer(ebi_finding *finding, const acb_t midpoint, const mag_t radius,
                       ebi_sample_point at)
{
    mag_t lower, upper;
    mag_init(lower);
    mag_init(upper);
    if (acb_is_finite(midpoint)) {
        acb_get_mag_lower(lower, midpoint);
        acb_get_mag(upper, midpoint);
        mag_add(upper, upper, radius);
    } else {
        mag_inf(upper);
    }
    bool excludes_zero = mag_cmp(lower, radius) > 0;
    bool is_worse = excludes_zero == finding->excludes_zero || mag_is_inf(upper)
                        ? mag_cmp(upper, finding->upper) > 0
                        : excludes_zero && !mag_is_inf(finding->upper);
    if (is_worse || finding->at.terms == 0) {
        acb_set(finding->midpoint, midpoint);
        mag_set(finding->radius, radius);
        mag_set(finding->upper, upper);
        finding->excludes_zero = excludes_zero;
        finding->at = at;
    }
    mag_clear(lower);
    mag_clear(upper);
}
