/* What the name of a column says, in whichever case and spelling. */
#ifndef EB_IO_NAMES_H
#define EB_IO_NAMES_H

#include "io/cell.h"

typedef enum { EBI_WHOLE, EBI_RE, EBI_IM, EBI_MODULUS, EBI_PHASE } ebi_name_part;

enum { EBI_KEY_SIZE = 48, EBI_UNIT_SIZE = 24 };

/* "real(acpr.p_t) (Pa) @ freq=100" has the key "pt", the part EBI_RE and the unit "Pa". */
typedef struct {
    char *text; /* as written */
    /* Letters in lower case and digits. Every spelling of a coordinate has the key x, y or z, and
     * likewise frequency, omega, ka, theta and ts. */
    char key[EBI_KEY_SIZE];
    ebi_name_part part;
    char unit[EBI_UNIT_SIZE];
    ebi_span frequency; /* within `text`; it may have a unit */
} ebi_name;

/* Fills in the rest from `name->text`. */
void ebi_name_interpret(ebi_name *name);
/* `unit` may stand in brackets. */
void ebi_name_set_unit(ebi_name *name, ebi_span unit);

/* Whether the text names a coordinate, a frequency, an angle or one of the usual results. */
bool ebi_is_known_name(ebi_span text);
/* Whether the word is one of `words`, each of which has a space on both sides. */
bool ebi_word_among(const char *word, const char *words);
/* Whether the text, apart from any brackets, is a unit. */
bool ebi_is_unit(ebi_span text);

#endif
