/* Exact numbers from text, whatever the locale.
 *
 * A real number is a decimal (1.5e3, 0.15D+04, 1_500), a hex float (0x1.77p10) or a ratio of two of
 * them. A complex one is 1200-150i, 2j, (1+2j) or 1+-2j. A unit of the given dimension may follow,
 * and blanks may surround it all. The text need not end in NUL. A failure's message gives the cause
 * alone: the caller adds file and line, with ebi_locate. */
#ifndef EB_MODEL_NUMBER_H
#define EB_MODEL_NUMBER_H

#include "model/exact.h"
#include "model/unit.h"

eb_status ebi_parse_real(fmpq *value, const char *text, size_t length, ebi_dimension dimension,
                         eb_error *error);
eb_status ebi_parse_complex(ebi_exact *value, const char *text, size_t length,
                            ebi_dimension dimension, eb_error *error);

#endif
