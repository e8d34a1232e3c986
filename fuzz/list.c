/* The first byte picks the kind. An accepted list holds only values that its kind allows. */
#include "fuzz.h"

#include "model/list_builder.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (!size)
        return 0;
    eb_list_kind kind = (eb_list_kind)(data[0] % (EB_LIST_PLAIN + 1));
    char *text = strndup((const char *)data + 1, size - 1);
    eb_list *list = NULL;
    eb_error error;
    if (accepted(ebi_list_parse_inline(&list, text, kind, &error), &error, "")) {
        slong last = eb_list_length(list) - 1;
        const slong indices[] = {0, last > 0, last / 3, last / 2, last - (last > 0), last};
        fmpq_t value;
        fmpq_init(value);
        REQUIRE(last >= 0);
        for (size_t i = 0; i < sizeof indices / sizeof *indices; i++) {
            ebi_list_get_exact(value, list, indices[i]);
            REQUIRE(!ebi_list_check_value(value, kind, NULL));
            require_within_an_ulp(eb_list_get_double(list, indices[i]), value);
        }
        fmpq_clear(value);
    } else {
        REQUIRE(!list);
    }
    eb_list_free(list);
    free(text);
    return 0;
}
