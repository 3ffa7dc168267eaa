/* uchardet makes the guess, but it needs a few sentences, and a table may have one accented word.
 * It also knows neither the Mac's nor DOS's Western encoding. So the text is decoded in each of
 * several candidates, and the one that gives the fewest impossible spellings is taken. */
#include "data/encoding_guess.h"

#include "base/text.h"
#include "base/utf8.h"
#include "data/encoding_convert.h"

#include <string.h>
#include <uchardet.h>
#include <utf8proc.h>

enum { MAX_SAMPLE_BYTES = 1 << 16, LEAST_LETTERS = 8 };
static const char western[] = "WINDOWS-1252";

static bool ends_word(char byte) {
    return (unsigned char)byte < '0'; /* no encoding has these inside a character */
}

/* The words that have a byte outside ASCII. Numbers and ids would outweigh them. */
static Bytes sample_words(Bytes bytes, Arena *arena) {
    char *sample = ARENA_NEW(arena, char, MAX_SAMPLE_BYTES + 1);
    size_t size = 0;
    for (size_t start = 0, end = 0; start < bytes.size; start = ++end) {
        bool is_ascii = true;
        for (; end < bytes.size && !ends_word(bytes.bytes[end]); end++)
            is_ascii = is_ascii && (unsigned char)bytes.bytes[end] < 0x80;
        if (is_ascii || size + (end - start) >= MAX_SAMPLE_BYTES)
            continue;
        memcpy(sample + size, bytes.bytes + start, end - start);
        size += end - start;
        sample[size++] = ' ';
    }
    return (Bytes){.bytes = sample, .size = size};
}

static const char *library_guess(Bytes sample, Arena *arena) {
    /* Windows' code pages add quotes, dashes and the euro sign to the standards'. */
    static const char *const wider[][2] = {
        {"ISO-8859-1", western},         {"ISO-8859-15", western}, {"ISO-8859-9", "WINDOWS-1254"},
        {"ISO-8859-13", "WINDOWS-1257"}, {"SHIFT_JIS", "CP932"},   {"ISO-8859-8", "WINDOWS-1255"},
    };
    uchardet_t detector = uchardet_new();
    uchardet_handle_data(detector, sample.bytes, sample.size);
    uchardet_data_end(detector);
    const char *name = text_copy(arena, uchardet_get_charset(detector));
    uchardet_delete(detector);
    for (size_t i = 0; i < COUNT_OF(wider); i++)
        if (text_equal(name, wider[i][0]))
            return wider[i][1];
    return encoding_named(name, arena);
}

static utf8proc_category_t category(uint32_t character) {
    return utf8proc_category((utf8proc_int32_t)character);
}

static bool is_letter(uint32_t c) {
    bool is_symbol = c == 0xAA || c == 0xB5 || c == 0xBA || c == 0x192 || c == 0x2C6 || c == 0x2C7;
    return category(c) >= UTF8PROC_CATEGORY_LU && category(c) <= UTF8PROC_CATEGORY_MC && !is_symbol;
}

static bool is_latin(uint32_t c) {
    return is_letter(c) && (c < 0x370 || (c >= 0x1E00 && c < 0x1F00));
}

static bool is_among(uint32_t character, const char *characters) {
    for (uint32_t c = utf8_next(&characters); c; c = utf8_next(&characters))
        if (c == character)
            return true;
    return false;
}

/* Whether a character outside ASCII hardly ever stands between these two. */
static bool is_odd(uint32_t before, uint32_t c, uint32_t after) {
    if (category(c) == UTF8PROC_CATEGORY_CC || category(c) == UTF8PROC_CATEGORY_CO)
        return true;
    if (c >= 0x2E80 && (!is_letter(c) || !is_latin(before) || !is_latin(after)))
        return c >= 0xFF61 && c <= 0xFF9F; /* half-width kana, which any byte can be */
    if (!is_letter(c)) {
        if (is_letter(before) && is_letter(after))
            return !is_among(c, "’´–—·\u00A0\u00AD×…");
        if (is_letter(after))
            return !is_among(c, "¡¿«»‘’“”„‚–—°µ€£•§\u00A0");
        if (is_letter(before))
            return !is_among(c, "«»‘’“”–—°ºª²³®™€…†‡\u00A0،؟");
        return is_among(c, "¤¦¨¯¸ˆ˜˛˘ˇƒ") || (c >= 0x2500 && c < 0x25A0);
    }
    bool scripts_mix = (is_letter(before) && is_latin(before) != is_latin(c)) ||
                       (is_letter(after) && is_latin(after) != is_latin(c));
    bool case_is_wrong =
        (category(c) == UTF8PROC_CATEGORY_LU && category(before) == UTF8PROC_CATEGORY_LL) ||
        (category(c) == UTF8PROC_CATEGORY_LU && is_letter(before) &&
         category(after) == UTF8PROC_CATEGORY_LL) ||
        (category(c) == UTF8PROC_CATEGORY_LL && category(after) == UTF8PROC_CATEGORY_LU &&
         c != 0xDF);
    bool all_accented = is_latin(c) && before >= 0x80 && after >= 0x80;
    return scripts_mix || case_is_wrong || all_accented;
}

static size_t count_oddities(const char *text) {
    size_t count = 0;
    uint32_t before = ' ';
    for (uint32_t c = utf8_next(&text), after = 0; c; before = c, c = after) {
        after = utf8_next(&text);
        count += c >= 0x80 && is_odd(before, c, after ? after : ' ');
    }
    return count;
}

/* The share of the text's accented Latin letters that the best fitting language has. A wrong
 * encoding mixes those of several languages. Other scripts count as fitting, and a few letters
 * show nothing. */
static double share_of_one_language(const char *text) {
    static const char *const alphabets[] = {
        "àâæçèéêëîïôœùûüÿ", "äöüßé",       "áéíñóúüàèòçï",    "àèéìòóù",
        "áâãàçéêíóôõúü",    "æøåéüö",      "åäöõéüšž",        "éëïèöüâ",
        "áðéíóúýþæö",       "ąćęłńóśźż",   "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž",
        "áéíóöőúüű",        "čćđšž",       "ăâîşţ",           "çğıİöşüâî",
        "ąčęėįšųūž",        "āčēģīķļņšūž",
    };
    size_t fitting[COUNT_OF(alphabets)] = {0};
    size_t count = 0;
    size_t most = 0;
    for (uint32_t c = utf8_next(&text); c; c = utf8_next(&text)) {
        if (c < 0x80 || !is_letter(c))
            continue;
        count++;
        uint32_t lower = (uint32_t)utf8proc_tolower((utf8proc_int32_t)c);
        for (size_t i = 0; i < COUNT_OF(alphabets); i++) {
            fitting[i] +=
                !is_latin(c) || is_among(c, alphabets[i]) || is_among(lower, alphabets[i]);
            most = fitting[i] > most ? fitting[i] : most;
        }
    }
    return count < LEAST_LETTERS ? 0 : (double)most / (double)count;
}

const char *encoding_guess(Bytes bytes, const char *declared, Arena *arena) {
    Arena scratch = {0};
    Bytes sample = sample_words(bytes, &scratch);
    /* Of two that are equally odd, a later one must fit one language clearly better. A list of the
     * world's place names fits none, and stays Windows-1252. */
    static const double clear_fit = 0.97;
    const char *const candidates[] = {
        declared,       western,        library_guess(sample, arena),
        "WINDOWS-1250", "WINDOWS-1254", "WINDOWS-1257",
        "MACINTOSH",    "CP850",        "WINDOWS-1251",
    };
    const char *best = western;
    size_t fewest = SIZE_MAX;
    bool best_fits = false;
    for (size_t i = 0; i < COUNT_OF(candidates); i++) {
        char *text = NULL;
        if (!candidates[i] || !encoding_convert(sample, candidates[i], &scratch, &text))
            continue;
        size_t oddities = count_oddities(text);
        bool fits = i == 0 || share_of_one_language(text) >= clear_fit;
        if (oddities < fewest || (oddities == fewest && fits && !best_fits)) {
            best = candidates[i];
            fewest = oddities;
            best_fits = fits;
        }
    }
    arena_clear(&scratch);
    return best;
}
