#include "data/tables/cell_numbers.h"

#include "base/utf8.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

enum { MINUS_SIGN = 0x2212, MAX_NUMBER_LENGTH = 400 };

/* Eurostat's flags, such as b for a break in the series and p for provisional. */
static const char flag_letters[] = "bcdefnprsuz";

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

/* For lists whose words are ASCII, or have no case. */
static bool is_listed(const char *cell, const char *const *words, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (tolower((unsigned char)*cell) == tolower((unsigned char)*words[i]) &&
            text_equal_any_case(cell, words[i]))
            return true;
    return false;
}

bool cell_is_missing(const char *cell) {
    static const char *const spellings[] = {"",  "NA", "N/A", "#N/A", "n.a.", "NaN", "null", "none",
                                            "-", "–",  "—",   ":",    ".",    "..",  "?"};
    return !is_digit(cell[*cell == '-']) && is_listed(cell, spellings, COUNT_OF(spellings));
}

/* Eurostat writes several flags in alphabetical order, which tells them from most units. Its newer
 * files mark confidential values with @C. */
static bool are_letter_flags(const char *text) {
    size_t count = strspn(text, flag_letters);
    for (size_t i = 1; i < count; i++)
        if (text[i] <= text[i - 1])
            return false;
    if (text[count] == '@')
        return isupper((unsigned char)text[count + 1]) && !text[count + 2];
    return count > 0 && !text[count];
}

/* As in (P), (NA), [x] and [note 3]. */
static bool is_bracketed_flag(const char *text) {
    size_t length = 1;
    while (*text && isalpha((unsigned char)text[length]))
        length++;
    if (!strncmp(text, "[note", length) && length == strlen("[note"))
        length += strspn(text + length, " 0123456789");
    else if (length < 2 || length > 3)
        return false;
    return (*text == '(' && text_equal(text + length, ")")) ||
           (*text == '[' && text_equal(text + length, "]"));
}

static bool is_footnote_sign(const char *text) {
    return (*text == '*' && !text[strspn(text, "*")]) || text_equal(text, "†") ||
           text_equal(text, "‡");
}

bool cell_is_shorthand(const char *cell) {
    static const char *const spellings[] = {"N",
                                            "x",
                                            "...",
                                            "…",
                                            "--",
                                            "---",
                                            "/",
                                            "!",
                                            "#",
                                            "n.a",
                                            "n.d.",
                                            "k.A.",
                                            "#NULL!",
                                            "#NV",
                                            "<NA>",
                                            "(-)",
                                            "[-]",
                                            "#DIV/0!",
                                            "#VALUE!",
                                            "#NUM!",
                                            "#REF!",
                                            "suppressed",
                                            "not available",
                                            "no data"};
    if (*cell == ':')
        return are_letter_flags(cell + 1 + strspn(cell + 1, " "));
    return is_footnote_sign(cell) || is_bracketed_flag(cell) ||
           is_listed(cell, spellings, COUNT_OF(spellings));
}

bool cell_is_among(const char *cell, Names values) {
    double number = NAN;
    if (values.count > 0 && !cell_to_plain_number(cell, &number))
        number = NAN;
    for (size_t i = 0; i < values.count; i++) {
        double value = 0;
        if (isnan(number) ? text_equal(cell, values.items[i])
                          : cell_to_plain_number(values.items[i], &value) && value == number)
            return true;
    }
    return false;
}

int cell_truth(const char *cell) {
    static const char *const falsehoods[] = {"false", "falsch", "faux", "falso", "onwaar"};
    static const char *const truths[] = {"true", "wahr", "vrai", "verdadero", "vero", "waar"};
    if (is_listed(cell, truths, COUNT_OF(truths)))
        return 1;
    return is_listed(cell, falsehoods, COUNT_OF(falsehoods)) ? 0 : -1;
}

/* A whole number below 2^53 and a power of ten up to 10^22 are both exact, so their quotient is
 * correctly rounded (Clinger 1990). That covers most cells, several times faster than strtod. */
bool cell_to_plain_number(const char *cell, double *out_number) {
    static const double powers_of_ten[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,
                                           1e7,  1e8,  1e9,  1e10, 1e11, 1e12, 1e13,
                                           1e14, 1e15, 1e16, 1e17, 1e18, 1e19};
    const char *c = cell + (*cell == '-');
    uint64_t digits = 0;
    size_t count = 0;
    size_t decimals = 0;
    for (; is_digit(*c); c++, count++)
        digits = 10 * digits + (uint64_t)(*c - '0');
    if (*c == '.')
        for (c++; is_digit(*c); c++, decimals++)
            digits = 10 * digits + (uint64_t)(*c - '0');
    count += decimals;
    if (*c || count == 0 || count >= COUNT_OF(powers_of_ten) || digits >> 53)
        return (!*c || strchr("eE+ ", *c)) && text_to_number(cell, out_number);
    double size = (double)digits / powers_of_ten[decimals];
    *out_number = *cell == '-' ? -size : size;
    return true;
}

static bool groups_thousands(uint32_t character, DecimalMark mark) {
    return character == (mark == DECIMAL_COMMA ? '.' : ',') || character == ' ' ||
           character == '\'' || character == 0xA0 || character == 0x202F || character == 0x2019;
}

static size_t leading_digits(const char *text) {
    size_t count = 0;
    while (isdigit((unsigned char)text[count]))
        count++;
    return count;
}

bool cell_to_number(const char *cell, DecimalMark mark, double *out_number) {
    if (mark != DECIMAL_COMMA && cell_to_plain_number(cell, out_number))
        return true;
    *out_number = NAN;
    if (cell_is_missing(cell))
        return true;
    char plain[MAX_NUMBER_LENGTH + 1] = "";
    size_t length = 0;
    size_t run = 0; /* digits since the last thing that was not one */
    bool whole_part = true;
    for (uint32_t c = utf8_next(&cell); c; c = utf8_next(&cell)) {
        if (groups_thousands(c, mark)) {
            bool leading_zero = run == 1 && plain[length - 1] == '0';
            if (!whole_part || run < 1 || run > 3 || leading_zero || leading_digits(cell) != 3)
                return false;
            run = 0;
            continue;
        }
        c = c == MINUS_SIGN ? '-' : c;
        if (c > 0x7F || length == MAX_NUMBER_LENGTH)
            return false;
        run = isdigit((int)c) ? run + 1 : 0;
        whole_part = whole_part && (run > 0 || c == '-' || c == '+');
        plain[length++] = (char)(c == ',' ? '.' : c);
    }
    double number = NAN;
    bool ok = cell_to_plain_number(plain, &number);
    *out_number = ok ? number : NAN;
    return ok;
}

/* Moves past white space, no-break spaces included. */
static const char *after_spaces(const char *text) {
    for (const char *next = text;; text = next) {
        uint32_t c = utf8_next(&next);
        if (c != ' ' && c != 0xA0 && c != 0x202F)
            return text;
    }
}

/* If the text starts with a unit, moves past it and the spaces after it. */
static const char *take_unit(const char **text) {
    static const char *const units[] = {
        "%",   "‰",   "$",   "€",   "£",   "¥",   "￥",  "₹",   "₩",   "₽", "₺",  "₪",
        "US$", "R$",  "A$",  "C$",  "CHF", "EUR", "USD", "GBP", "JPY", "CAD", "zł", "AUD",
        "CNY", "INR", "SEK", "NOK", "DKK", "PLN", "CZK", "kr.", "kr",  "Kč"};
    for (size_t i = 0; **text && i < COUNT_OF(units); i++) {
        if (**text == *units[i] && !strncmp(*text, units[i], strlen(units[i]))) {
            *text = after_spaces(*text + strlen(units[i]));
            return units[i];
        }
    }
    return NULL;
}

static bool take_minus(const char **text) {
    const char *next = *text;
    uint32_t c = utf8_next(&next);
    if (c == '-' || c == MINUS_SIGN)
        *text = next;
    return *text == next && c != 0;
}

/* Up to the last digit of the run of digits, marks and separators at the front. */
static size_t length_of_number(const char *text, DecimalMark mark) {
    size_t length = 0;
    for (const char *next = text + (*text == '+');;) {
        uint32_t c = utf8_next(&next);
        bool exponent = length > 0 && (c == 'e' || c == 'E') && (size_t)(next - text) == length + 1;
        if (c >= '0' && c <= '9')
            length = (size_t)(next - text);
        else if (exponent)
            next += *next == '-' || *next == '+';
        else if (c != '.' && c != ',' && !groups_thousands(c, mark))
            return length;
    }
}

/* What follows the digits: a unit, and then flags or a bound. */
static bool read_ending(const char *ending, CellNumber *number) {
    const char *rest = after_spaces(ending);
    if (!number->unit)
        number->unit = take_unit(&rest);
    if (!*rest)
        return true;
    if (text_equal(ending, "+") || text_equal(ending, "-")) {
        number->bound = *ending;
        return true;
    }
    number->flags = rest;
    number->flags_touch = rest == ending && isalpha((unsigned char)*rest);
    return is_footnote_sign(rest) || is_bracketed_flag(rest) ||
           (are_letter_flags(rest) && !number->unit);
}

bool cell_read_number(const char *cell, DecimalMark mark, CellNumber *out_number) {
    *out_number = (CellNumber){0};
    bool in_brackets = *cell == '('; /* accountants write a loss as ($5) */
    cell += in_brackets;
    bool negative = !in_brackets && take_minus(&cell);
    out_number->unit = take_unit(&cell);
    if (!in_brackets && !negative && out_number->unit && *cell == '(') {
        in_brackets = true;
        cell++;
    }
    negative = negative || in_brackets || take_minus(&cell);
    size_t length = length_of_number(cell, mark);
    char digits[MAX_NUMBER_LENGTH + 1];
    if (length == 0 || length > MAX_NUMBER_LENGTH || (negative && *cell == '+'))
        return false;
    memcpy(digits, cell, length);
    digits[length] = '\0';
    if (!cell_to_number(digits, mark, &out_number->value))
        return false;
    out_number->value = negative ? -out_number->value : out_number->value;
    if (in_brackets)
        return out_number->unit && text_equal(cell + length, ")");
    bool ends_in_mark = text_equal(cell + length, mark == DECIMAL_COMMA ? "," : ".");
    return ends_in_mark || read_ending(cell + length, out_number);
}

bool cell_has_number(const char *cell) {
    CellNumber number;
    return cell_to_plain_number(cell, &number.value) ||
           cell_read_number(cell, DECIMAL_POINT, &number) ||
           cell_read_number(cell, DECIMAL_COMMA, &number);
}
