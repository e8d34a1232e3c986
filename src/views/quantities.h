/* What the columns of a near field mean. */
#ifndef EB_VIEWS_QUANTITIES_H
#define EB_VIEWS_QUANTITIES_H

#include <stddef.h>

#define VIEW_MOST_COMPONENTS 9

typedef struct {
    const char *name, *unit;
    int count;
    const char *components[VIEW_MOST_COMPONENTS]; /* in the order that VTK expects */
} view_quantity;

/* The quantity of a column such as "ux" or "ux_re", or NULL. */
const view_quantity *view_quantity_of(const char *column);

#endif
