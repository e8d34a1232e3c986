/* The first byte picks the dimension. An accepted number survives being written and read again. */
#include "fuzz.h"

#include "model/number.h"
#include "model/writer.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (!size)
        return 0;
    ebi_dimension dimension = (ebi_dimension)(data[0] % (EBI_UNIT_SOURCE_STRENGTH + 1));
    ebi_exact z;
    ebi_exact again;
    eb_error error;
    ebi_exact_init(&z);
    ebi_exact_init(&again);
    eb_status status = ebi_parse_complex(&z, (const char *)data + 1, size - 1, dimension, &error);
    if (accepted(status, &error, "")) {
        ebi_writer out = {0};
        ebi_write_rational(&out, "", z.re);
        ebi_write_rational(&out, "+", z.im);
        ebi_write(&out, "i");
        REQUIRE(!ebi_parse_complex(&again, out.text, out.length, EBI_UNIT_NONE, NULL));
        REQUIRE(fmpq_equal(z.re, again.re) && fmpq_equal(z.im, again.im));
        free(out.text);

        /* Where the C library reads the same text, it finds the same double. */
        char *text = strndup((const char *)data + 1, size - 1);
        char *end = NULL;
        double nearest = strtod(text, &end);
        REQUIRE(*end || nearest == ebi_rational_get_double(z.re));
        free(text);
    }
    ebi_exact_clear(&z);
    ebi_exact_clear(&again);
    return 0;
}
