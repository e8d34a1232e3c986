/* Finding a user's word in a vocabulary. Letter case is ignored, a blank or hyphen stands for an
 * underscore, and NULL entries are skipped. */
#ifndef EB_MODEL_WORDS_H
#define EB_MODEL_WORDS_H

#include <stddef.h>

/* The word's index, or -1. */
int ebi_words_find(const char *text, size_t length, const char *const *words, int count);

/* Help with a word that was not found: "did you mean 'x'?" or "the choices are x, y, z". */
typedef struct {
    char text[320];
} ebi_advice;
ebi_advice ebi_words_advise(const char *text, size_t length, const char *const *words, int count);

#endif
