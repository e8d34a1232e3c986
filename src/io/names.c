#include "io/names.h"

#include <string.h>

#include "io/fields.h"
#include "model/text.h"
#include "model/unit.h"

/* Each key, then its other spellings. */
static const char *const spellings[][2] = {
    {"x", " points0 coordinates0 coords0 xcoord coordx xcoordinate coordinatex xpos posx "
          "xposition positionx pointsx pointx nodex xlocation "},
    {"y", " points1 coordinates1 coords1 ycoord coordy ycoordinate coordinatey ypos posy "
          "yposition positiony pointsy pointy nodey ylocation "},
    {"z", " points2 coordinates2 coords2 zcoord coordz zcoordinate coordinatez zpos posz "
          "zposition positionz pointsz pointz nodez zlocation "},
    {"frequency", " freq f frequencies freqs hz khz "},
    {"omega", " angularfrequency "},
    {"ka", " kr "},
    {"theta", " angle angles polarangle scatteringangle deg degrees "},
    {"ts", " targetstrength "},
    {"p", " pressure "},
    {"p0", " farfield pfar pinf pinfinity ffp farfieldpattern "},
    {"r", " "},
};

static const char *const part_words[] = {[EBI_RE] = " re real ",
                                         [EBI_IM] = " im imag imaginary img ",
                                         [EBI_MODULUS] = " abs magnitude mag modulus absolute ",
                                         [EBI_PHASE] = " arg phase "};

bool ebi_word_among(const char *word, const char *words)
{
    size_t length = strlen(word);
    for (const char *at = words; length && (at = strstr(at + 1, word));)
        if (at[-1] == ' ' && at[length] == ' ')
            return true;
    return false;
}

static bool is_lower(char c)
{
    return c >= 'a' && c <= 'z';
}

static bool is_word_character(char c)
{
    return is_lower(ebi_text_lower(c)) || ebi_is_digit(c) || (c & 0x80);
}

static ebi_span without_brackets(ebi_span text)
{
    if (text.length >= 2 && strchr("([", text.text[0]) && strchr(")]", text.text[text.length - 1]))
        return ebi_span_trim((ebi_span){text.text + 1, text.length - 2});
    return text;
}

bool ebi_is_unit(ebi_span text)
{
    static const ebi_dimension dimensions[] = {
        EBI_UNIT_LENGTH, EBI_UNIT_FREQUENCY, EBI_UNIT_ANGULAR_FREQUENCY, EBI_UNIT_ANGLE,
        EBI_UNIT_SPEED,  EBI_UNIT_PRESSURE,  EBI_UNIT_SOURCE_STRENGTH};
    static const char *const others[] = {"db", "rad", "radians", "degrees", "pa/m", "n/m^2"};
    text = without_brackets(text);
    bool known = false;
    for (size_t i = 0; i < sizeof others / sizeof *others; i++)
        known = known || ebi_text_same(text.text, text.length, others[i]);
    fmpq_t scale;
    fmpq_init(scale);
    for (size_t i = 0; i < sizeof dimensions / sizeof *dimensions; i++)
        known = known || !ebi_parse_unit(scale, text.text, text.length, dimensions[i], NULL);
    fmpq_clear(scale);
    return known;
}

void ebi_name_set_unit(ebi_name *name, ebi_span unit)
{
    unit = without_brackets(unit);
    (void)snprintf(name->unit, sizeof name->unit, "%.*s", (int)unit.length, unit.text);
}

/* Cuts off "@ freq=100, R=2", and keeps the frequency. */
static ebi_span cut_parameters(ebi_name *name, ebi_span text)
{
    const char *at = memchr(text.text, '@', text.length);
    if (!at)
        return text;
    const char *end = text.text + text.length;
    for (const char *key = at + 1; end - key > 5; key++) {
        if (is_word_character(key[-1]) || !ebi_text_same(key, 5, "freq="))
            continue;
        const char *comma = memchr(key, ',', (size_t)(end - key));
        name->frequency =
            ebi_span_trim((ebi_span){key + 5, (size_t)((comma ? comma : end) - key - 5)});
    }
    return ebi_span_trim((ebi_span){text.text, (size_t)(at - text.text)});
}

/* Cuts off the unit of "x (mm)", "x[mm]", "x_mm" or "x/mm". What stands in the brackets of
 * "Re(p)" or "p (real)" is no unit. */
static ebi_span cut_unit(ebi_name *name, ebi_span text)
{
    bool bracket = text.length && strchr(")]", text.text[text.length - 1]);
    size_t at = text.length;
    while (at && !strchr(bracket ? "([" : "_/ ", text.text[at - 1]))
        at--;
    if (at < 2)
        return text;
    ebi_span unit = {text.text + at, text.length - at - bracket};
    ebi_span rest = ebi_span_trim((ebi_span){text.text, at - 1});
    /* "p_in" is an incident pressure, not one in inches. */
    bool is_unit = ebi_is_unit(unit) && (bracket || rest.text[0] != 'p' || unit.text[0] != 'i');
    /* An unknown unit of a coordinate or a frequency must be refused, not overlooked. */
    if (!is_unit && bracket && ebi_is_known_name(rest))
        is_unit = ebi_text_lower(rest.text[0]) != 'p';
    if (!is_unit)
        return text;
    ebi_name_set_unit(name, unit);
    return rest;
}

/* Takes one word of the name, in lower case, into its key or its part. */
static void take_word(ebi_name *name, const char *word, char after)
{
    for (ebi_name_part part = EBI_RE; part <= EBI_PHASE; part++) {
        if (!name->part && ebi_word_among(word, part_words[part])) {
            name->part = part;
            return;
        }
    }
    /* COMSOL's names start with those of a component and a physics interface. */
    bool scope = after == '.' && (strncmp(word, "comp", 4) == 0 || strncmp(word, "acpr", 4) == 0 ||
                                  ebi_word_among(word, " pabe solid ta "));
    size_t length = strlen(name->key);
    if (!scope && !ebi_word_among(word, " part component field "))
        (void)snprintf(name->key + length, sizeof name->key - length, "%s", word);
}

static void take_words(ebi_name *name, ebi_span text)
{
    char word[EBI_KEY_SIZE];
    size_t length = 0;
    for (size_t at = 0; at < text.length; at++) {
        char c = text.text[at];
        char next = (char)(at + 1 < text.length ? text.text[at + 1] : ' ');
        if (!is_word_character(c))
            continue;
        if (length + 1 < sizeof word)
            word[length++] = ebi_text_lower(c);
        if (!is_word_character(next) || (is_lower(c) && ebi_text_lower(next) != next)) {
            word[length] = '\0';
            take_word(name, word, next);
            length = 0;
        }
    }
}

static void interpret(ebi_name *name, ebi_span text)
{
    static const struct {
        const char *keys;
        ebi_name_part part;
    } run_together[] = {{" pre rep preal realp pr pressurer pressurere pressurereal ", EBI_RE},
                        {" pim imp pimag imagp pi pressurei pressureim pressureimag ", EBI_IM}};

    text = cut_unit(name, cut_parameters(name, text));
    take_words(name, text);
    for (size_t i = 0; i < 2 && !name->part; i++) {
        if (ebi_word_among(name->key, run_together[i].keys)) {
            name->part = run_together[i].part;
            strcpy(name->key, "p");
        }
    }
    if (text.length > 2 && text.text[0] == '|' && text.text[text.length - 1] == '|')
        name->part = EBI_MODULUS;
    if (ebi_word_among(name->key, " hz khz ") && !name->unit[0])
        ebi_name_set_unit(name, text);
    if (ebi_word_among(name->key, " \xce\xb8 "))
        strcpy(name->key, "theta");
    if (ebi_word_among(name->key, " far "))
        strcpy(name->key, "p0");
    for (size_t i = 0; i < sizeof spellings / sizeof *spellings; i++)
        if (ebi_word_among(name->key, spellings[i][1]))
            (void)snprintf(name->key, sizeof name->key, "%s", spellings[i][0]);
}

void ebi_name_interpret(ebi_name *name)
{
    *name = (ebi_name){.text = name->text};
    interpret(name, (ebi_span){name->text, strlen(name->text)});
}

bool ebi_is_known_name(ebi_span text)
{
    enum { LONGEST = 200 };
    ebi_name name = {0};
    if (text.length > LONGEST)
        return false;
    interpret(&name, text);
    for (size_t i = 0; i < sizeof spellings / sizeof *spellings; i++)
        if (strcmp(name.key, spellings[i][0]) == 0)
            return true;
    return false;
}
