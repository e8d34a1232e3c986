/* Making lists. eb_list_parse, which also reads "@FILE", stands on these. */
#ifndef EB_MODEL_LIST_BUILDER_H
#define EB_MODEL_LIST_BUILDER_H

#include "model/list.h"
#include "model/unit.h"

/* Every form of list but "@FILE". */
eb_status ebi_list_parse_inline(eb_list **list, const char *text, eb_list_kind kind,
                                eb_error *error);

/* An empty list, to append to. It must get an element before it is used. */
eb_status ebi_list_new(eb_list **list, eb_list_kind kind, eb_error *error);
/* Checks the value against the list's kind and limits. `source` and `line` are for the message;
 * `source` may be NULL. */
eb_status ebi_list_append(eb_list *list, const fmpq_t value, const char *source, slong line,
                          eb_error *error);

/* The units that the numbers of such a list may carry. */
ebi_dimension ebi_list_dimension(eb_list_kind kind);

#endif
