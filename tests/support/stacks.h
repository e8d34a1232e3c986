/* Seeded random models, as the text of a model file. The sphere's radius is 1. */
#ifndef EB_TESTS_SUPPORT_STACKS_H
#define EB_TESTS_SUPPORT_STACKS_H

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support/random.h"

#define STACK_MOST_LAYERS 8
#define STACK_LINE 256
#define STACK_TEXT ((STACK_MOST_LAYERS + 2) * (size_t)STACK_LINE)

enum {
    STACK_LOSSLESS = 1,   /* no loss and no viscosity anywhere */
    STACK_FLUID_HOST = 2, /* the first layer is a lossless ideal fluid */
    STACK_PLANE_WAVE = 4, /* along z, of amplitude 1 */
};

typedef struct {
    int count, media;
    double radius[STACK_MOST_LAYERS + 1]; /* outer radii; radius[0] is 3, and radius[count] is 0 */
    bool has_shear[STACK_MOST_LAYERS];
    double density[STACK_MOST_LAYERS];
    char keys[STACK_MOST_LAYERS][STACK_LINE - 48]; /* each layer's, but for its radius */
    char load[STACK_LINE - 16];
    int load_layer;     /* the medium that holds it, or that lies outside its interface */
    double load_radius; /* 0 for a plane wave */
} test_stack;

/* A number with few digits, so that its text and its double agree. */
static inline double stack_round(double x, int digits)
{
    char text[32];
    (void)snprintf(text, sizeof text, "%.*g", digits, x);
    return strtod(text, NULL);
}

static inline void stack_medium(test_stack *s, int m, test_random *r, bool solid, bool lossless)
{
    bool gas = !solid && random_below(r, 5) == 0;
    double density = stack_round(random_log_uniform(r, 600, 9000) / (gas ? 1000 : 1), 4);
    double speed =
        gas ? random_uniform(r, 250, 500) : random_log_uniform(r, 900, solid ? 7000 : 2500);
    size_t size = sizeof s->keys[m], used;
    s->density[m] = density;
    s->has_shear[m] = solid;
    if (solid)
        used = (size_t)snprintf(s->keys[m], size,
                                "type: solid, density: %.4g, longitudinal_speed: %.4g, "
                                "shear_speed: %.4g",
                                density, speed, speed * random_log_uniform(r, 0.1, 0.68));
    else
        used = (size_t)snprintf(s->keys[m], size, "type: fluid, density: %.4g, speed: %.4g",
                                density, speed);
    long loss = lossless ? 0 : random_below(r, solid ? 3 : 5);
    double amount = random_log_uniform(r, 1e-4, m ? 0.3 : 0.02);
    if (loss == 2)
        (void)snprintf(s->keys[m] + used, size - used, ", loss: %.2g", amount);
    if (loss >= 3)
        (void)snprintf(s->keys[m] + used, size - used, ", %sviscosity: %.2g",
                       loss == 3 ? "bulk_" : "", amount * density / 10);
    s->has_shear[m] |= loss == 4;
}

static inline void stack_core(test_stack *s, test_random *r, bool lossless)
{
    int m = s->count - 1;
    long kind = random_below(r, s->has_shear[m - 1] || strstr(s->keys[m - 1], "viscosity") ? 2 : 3);
    double scale = 1500 * s->density[m - 1] * random_log_uniform(r, 0.1, 10);
    if (kind < 2)
        (void)snprintf(s->keys[m], sizeof s->keys[m], "type: %s", kind ? "soft" : "hard");
    else
        (void)snprintf(s->keys[m], sizeof s->keys[m], "type: impedance, impedance: %.3g%+.3gi",
                       lossless ? 0 : scale, scale * random_uniform(r, -2, 2));
}

static inline void stack_load(test_stack *s, test_random *r)
{
    int faces = s->count - 1 - (strstr(s->keys[s->count - 1], "hard") != NULL);
    long kind = random_below(r, faces ? 6 : 4);
    double first = floor(random_uniform(r, 0, 170));
    char own[96] = "type: plane";
    if (kind == 2 || kind == 3) {
        int m = s->load_layer = (int)random_below(r, s->media);
        double share =
            m + 1 == s->count && random_below(r, 4) == 0 ? 0 : random_uniform(r, 0.2, 0.8);
        s->load_radius =
            stack_round(s->radius[m + 1] + share * (s->radius[m] - s->radius[m + 1]), 9);
        (void)snprintf(own, sizeof own, "type: point_source, radius: %.9g", s->load_radius);
    } else if (kind >= 4) {
        s->load_layer = (int)random_below(r, faces);
        s->load_radius = s->radius[s->load_layer + 1];
        if (kind == 4)
            (void)snprintf(own, sizeof own, "type: point_force, radius: %.9g", s->load_radius);
        else
            (void)snprintf(own, sizeof own, "type: surface, radius: %.9g, theta: [%g, %g]",
                           s->load_radius, first, ceil(random_uniform(r, first + 1, 180)));
    }
    long x = random_below(r, 5) - 2, y = random_below(r, 3) - 1;
    (void)snprintf(s->load, sizeof s->load, "%s, direction: [%ld, %ld, 1], amplitude: 1.5-0.5i",
                   own, x, y);
}

/* Two to six layers, of every kind that the flags allow. */
static inline test_stack random_stack(test_random *r, unsigned flags)
{
    test_stack s = {.count = 2 + (int)random_below(r, 5), .radius = {3, 1}, .load = "type: plane"};
    s.media = s.count - (int)random_below(r, 2);
    for (int m = 2; m < s.count; m++)
        s.radius[m] = stack_round(s.radius[m - 1] * (1 - random_log_uniform(r, 0.003, 0.6)), 6);
    for (int m = 0; m < s.media; m++) {
        bool plain = m == 0 && (flags & STACK_FLUID_HOST);
        stack_medium(&s, m, r, !plain && random_below(r, m ? 2 : 5) == 0,
                     plain || (flags & STACK_LOSSLESS));
    }
    if (s.media < s.count)
        stack_core(&s, r, flags & STACK_LOSSLESS);
    if (!(flags & STACK_PLANE_WAVE))
        stack_load(&s, r);
    return s;
}

static inline void stack_text(char text[STACK_TEXT], const test_stack *s)
{
    size_t used = (size_t)snprintf(text, STACK_TEXT, "layers:\n  - {%s}\n", s->keys[0]);
    for (int m = 1; m < s->count; m++)
        used += (size_t)snprintf(text + used, STACK_TEXT - used, "  - {%s, radius: %.9g}\n",
                                 s->keys[m], s->radius[m]);
    (void)snprintf(text + used, STACK_TEXT - used, "load: {%s}\n", s->load);
}

/* A point in medium m, at most 0.9 or at least 1.1 times as far from the centre as the load, so
 * that its series is quick. False if there was no such point. */
static inline bool stack_point(double xyz[3], const test_stack *s, int m, test_random *r)
{
    double radius =
        s->radius[m + 1] + random_uniform(r, 0.02, 0.98) * (s->radius[m] - s->radius[m + 1]);
    double cosine = random_uniform(r, -1, 1), azimuth = random_uniform(r, 0, 2 * M_PI);
    xyz[0] = radius * sqrt(1 - cosine * cosine) * cos(azimuth);
    xyz[1] = radius * sqrt(1 - cosine * cosine) * sin(azimuth);
    xyz[2] = radius * cosine;
    return radius <= 0.9 * s->load_radius || radius >= 1.1 * s->load_radius;
}

#endif
