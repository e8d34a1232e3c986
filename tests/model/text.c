#include "model/text.h"

#include "base/error.h"
#include "model/expect.h"

#define BYTES(literal) literal, sizeof(literal) - 1

static const struct {
    const char *bytes;
    size_t size;
    const char *utf8;
} files[] = {
    {BYTES(""), ""},
    {BYTES("\xef\xbb\xbfx\xc2\xb5"), "x\u00b5"},
    {BYTES("x\xb5 \x85 \xe9"), "x\u00b5 \u2026 \u00e9"},
    {BYTES("\xc0\xaf\xed\xa0\xa0"), "\u00c0\u00af\u00ed\u00a0\u00a0"},
    {BYTES("x\xf0\x9f\x90\x9f"), "x\U0001f41f"},
    {BYTES("\xff\xfex\0\x3d\xd8\x1f\xdc"), "x\U0001f41f"},
    {BYTES("\xfe\xff\0x\xd8\x3d\0y\0"), "x\ufffdy\ufffd"},
    {BYTES("x\0\xb5\0"), "x\u00b5"},
    {BYTES("\0x\0y"), "xy"},
    {BYTES("\xff\xfe\0\0x\0\0\0\0\0\x11\0"), "x\ufffd"},
    {BYTES("\0\0\0x"), "x"},
};

START_TEST(encodings_are_recognised)
{
    for (size_t i = 0; i < COUNT(files); i++) {
        char *text = NULL;
        size_t length = 0;
        ck_assert(!ebi_text_decode(&text, &length, files[i].bytes, files[i].size, "f", NULL));
        ck_assert_str_eq(text, files[i].utf8);
        ck_assert_uint_eq(length, strlen(text));
        free(text);
    }
}
END_TEST

START_TEST(a_stream_may_be_cut_anywhere)
{
    for (size_t i = 0; i < COUNT(files); i++) {
        size_t mark = 0;
        ebi_encoding encoding = ebi_text_detect(&mark, files[i].bytes, files[i].size);
        const char *bytes = files[i].bytes + mark;
        size_t size = files[i].size - mark;
        for (size_t cut = 0; cut <= size; cut++) {
            char text[64] = "";
            size_t used = 0;
            size_t length = ebi_text_convert(text, &used, bytes, cut, encoding, false);
            ebi_text_convert(text + length, &used, bytes + used, size - used, encoding, true);
            ck_assert_str_eq(text, files[i].utf8);
        }
    }
}
END_TEST

START_TEST(binary_files_are_refused_at_their_line)
{
    char *text = NULL;
    size_t length = 0;
    eb_error error;
    expect_refusal(ebi_text_decode(&text, &length, BYTES("xx\r\nx\rx\n\0"), "f", &error), &error,
                   "f:4: a NUL byte");
    ck_assert_ptr_null(text);
}
END_TEST

START_TEST(messages_stay_short_and_printable)
{
    ebi_excerpt shown = ebi_text_excerpt(BYTES("\x1b[2J\n\xb5"));
    ck_assert_str_eq(shown.text, "?[2J?\u00b5");
    char *wide = repeated("x", "\u20ac", 2000, "/m.yaml");
    shown = ebi_text_excerpt(wide, strlen(wide));
    ck_assert_str_eq(shown.text + strlen(shown.text) - 6, "\u20ac...");
    eb_error error;
    expect_refusal(ebi_locate(&error, ebi_fail(&error, EB_ERROR_INPUT, "cause"), wide, 7), &error,
                   "/m.yaml:7: cause");
    free(wide);
}
END_TEST

TEST_MAIN(encodings_are_recognised, a_stream_may_be_cut_anywhere,
          binary_files_are_refused_at_their_line, messages_stay_short_and_printable)
