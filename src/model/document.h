/* A YAML or JSON document as a tree of text, with limits on its depth and size. */
#ifndef EB_MODEL_DOCUMENT_H
#define EB_MODEL_DOCUMENT_H

#include "base/compat.h"

typedef enum { EBI_SCALAR, EBI_SEQUENCE, EBI_MAPPING } ebi_node_kind;

/* A mapping's children are a key, its value, the next key, and so on. */
typedef struct ebi_node {
    ebi_node_kind kind;
    slong line;
    slong children;
    struct ebi_node *first, *next; /* first child, next sibling */
    struct ebi_node *allocated;    /* the node that follows in the file */
    size_t length;
    char text[]; /* a scalar's text; empty in a collection */
} ebi_node;

/* `name` is for messages. */
eb_status ebi_document_parse(ebi_node **root, const char *utf8, const char *name, eb_error *error);
void ebi_document_free(ebi_node *root);

#endif
