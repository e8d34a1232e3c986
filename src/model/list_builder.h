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
eb_status ebi_list_append(eb_list *list, const fmpq *value, const char *source, slong line,
                          eb_error *error);

/* Refuses a length past the limit on lists that are stored element by element. */
eb_status ebi_list_check_length(slong length, eb_error *error);
/* Refuses a value that a list of this kind cannot hold. */
eb_status ebi_list_check_value(const fmpq *value, eb_list_kind kind, eb_error *error);

/* Turns an empty list into `count` numbers from `first` to `last`. */
eb_status ebi_list_set_range(eb_list *list, bool logarithmic, const fmpq *first, const fmpq *last,
                             slong count, eb_error *error);

/* The units that the numbers of such a list may carry. */
ebi_dimension ebi_list_dimension(eb_list_kind kind);

#endif
