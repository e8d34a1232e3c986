#include "model/words.h"

#include <stdint.h>
#include <string.h>

#include "model/text.h"

enum { WORD_SIZE = 32 };

/* What other programs and textbooks call things. They are suggested, never accepted. */
static const char *const synonyms[][2] = {
    {"rho", "density"},
    {"c", "speed"},
    {"velocity", "speed"},
    {"r", "radius"},
    {"e", "young"},
    {"nu", "poisson"},
    {"eta", "loss"},
    {"damping", "loss"},
    {"cl", "longitudinal_speed"},
    {"cp", "longitudinal_speed"},
    {"vp", "longitudinal_speed"},
    {"compressional_speed", "longitudinal_speed"},
    {"cs", "shear_speed"},
    {"ct", "shear_speed"},
    {"vs", "shear_speed"},
    {"transverse_speed", "shear_speed"},
    {"rigid", "hard"},
    {"vacuum", "soft"},
    {"pressure_release", "soft"},
    {"elastic", "solid"},
    {"liquid", "fluid"},
    {"gas", "fluid"},
    {"monopole", "point_source"},
    {"wc", "tungsten_carbide"},
};

/* False for text that is too long to be a word, or holds a NUL. */
static bool fold(char word[WORD_SIZE], const char *text, size_t length)
{
    if (length >= WORD_SIZE || memchr(text, 0, length))
        return false;
    for (size_t i = 0; i < length; i++)
        word[i] = ebi_text_lower((char)(text[i] == ' ' || text[i] == '-' ? '_' : text[i]));
    word[length] = '\0';
    return true;
}

int ebi_words_find(const char *text, size_t length, const char *const *words, int count)
{
    char word[WORD_SIZE];
    if (!fold(word, text, length))
        return -1;
    for (int i = 0; i < count; i++)
        if (words[i] && strcmp(word, words[i]) == 0)
            return i;
    return -1;
}

/* The fewest insertions, deletions, changes and swaps of neighbours that turn a into b. */
static size_t edit_distance(const char *a, const char *b)
{
    size_t d[WORD_SIZE][WORD_SIZE] = {{0}};
    size_t rows = strlen(a);
    size_t columns = strlen(b);
    for (size_t i = 0; i <= rows; i++)
        for (size_t j = 0; j <= columns; j++) {
            if (!i || !j) {
                d[i][j] = i + j;
                continue;
            }
            d[i][j] = FLINT_MIN(d[i - 1][j], d[i][j - 1]) + 1;
            d[i][j] = FLINT_MIN(d[i][j], d[i - 1][j - 1] + (a[i - 1] != b[j - 1]));
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                d[i][j] = FLINT_MIN(d[i][j], d[i - 2][j - 2] + 1);
        }
    return d[rows][columns];
}

/* A synonym, else a slip of the fingers, else a word within a word, as in "youngs_modulus". */
static const char *nearest(const char *word, const char *const *words, int count)
{
    for (size_t i = 0; i < sizeof synonyms / sizeof *synonyms; i++)
        if (strcmp(word, synonyms[i][0]) == 0 &&
            ebi_words_find(synonyms[i][1], strlen(synonyms[i][1]), words, count) >= 0)
            return synonyms[i][1];
    const char *best = NULL;
    size_t least = SIZE_MAX;
    for (int i = 0; i < count; i++) {
        if (!words[i])
            continue;
        size_t distance = edit_distance(word, words[i]);
        bool within = strstr(word, words[i]) || (strlen(word) > 3 && strstr(words[i], word));
        if (distance < least && (3 * distance <= strlen(words[i]) || within)) {
            least = distance;
            best = words[i];
        }
    }
    return best;
}

ebi_advice ebi_words_advise(const char *text, size_t length, const char *const *words, int count)
{
    ebi_advice advice = {""};
    char word[WORD_SIZE];
    const char *near = fold(word, text, length) ? nearest(word, words, count) : NULL;
    if (near) {
        (void)snprintf(advice.text, sizeof advice.text, "did you mean '%s'?", near);
        return advice;
    }
    for (int i = 0; i < count; i++) {
        size_t size = strlen(advice.text);
        if (words[i])
            (void)snprintf(advice.text + size, sizeof advice.text - size, "%s%s",
                           size ? ", " : "the choices are ", words[i]);
    }
    return advice;
}
