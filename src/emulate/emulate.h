/* The paper's algorithm in an emulated floating-point format. */
#ifndef EB_EMULATE_EMULATE_H
#define EB_EMULATE_EMULATE_H

#include "physics/engine.h"

extern const ebi_engine ebi_emulated_engine;

/* One frequency. Orders are solved as the series ask for them, and kept. */
typedef struct ebi_emulation ebi_emulation;

/* The emulation at the frequency to which a solver of the engine is tuned; NULL if out of memory.
 */
ebi_emulation *ebi_emulation_of(void *solver);

#endif
