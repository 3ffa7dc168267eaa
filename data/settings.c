#include "data/settings.h"

#include <assert.h>
#include <ctype.h>
#include <math.h>
#include <string.h>

const SettingSpec *schema_setting(const Schema *schema, size_t index) {
    for (size_t g = 0; g < COUNT_OF(schema->groups) && schema->groups[g]; g++)
        for (const SettingSpec *spec = schema->groups[g]; spec->name; spec++)
            if (index-- == 0)
                return spec;
    return NULL;
}

Names schema_setting_names(const Schema *schema, Arena *arena) {
    Names names = {0};
    while (schema_setting(schema, names.count))
        names_add(&names, arena, schema_setting(schema, names.count)->name);
    return names;
}

static bool parse_flag(const SettingSpec *spec, const char *text, Range *out, Error *error) {
    static const char *const words[] = {"false", "true", "no", "yes", "off", "on", "0", "1"};
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        if (text_equal_any_case(text, words[i])) {
            out->low = out->high = (double)(i % 2);
            return true;
        }
    }
    error_set(error, "`%s` must be true or false, not `%s`", spec->name, text);
    return error_hint(error, "write `%s: true` or `%s: false`", spec->name, spec->name);
}

static bool parse_choice(const SettingSpec *spec, const char *text, Range *out, Error *error) {
    Arena scratch = {0};
    Names choices = {0};
    for (const char *word = spec->choices; *word; word += strspn(word, " ")) {
        size_t length = strcspn(word, " ");
        names_add(&choices, &scratch, text_format(&scratch, "%.*s", (int)length, word));
        word += length;
    }
    size_t index = names_find(choices, text);
    out->low = out->high = (double)index;
    if (index == NOT_FOUND) {
        error_set(error, "`%s` cannot be `%s`", spec->name, text);
        error_suggest(error, text, choices);
    }
    arena_clear(&scratch);
    return index != NOT_FOUND;
}

static bool scan_range(const char *text, Range *out) {
    static const char en_dash[] = "–";
    text = text_scan_number(text, &out->low);
    if (!text)
        return false;
    out->high = out->low;
    text += strspn(text, " ");
    if (*text == '-')
        return text_to_number(text + 1, &out->high);
    if (!strncmp(text, en_dash, strlen(en_dash)))
        return text_to_number(text + strlen(en_dash), &out->high);
    return *text == '\0';
}

static bool parse_numbers(const SettingSpec *spec, const char *text, Range *out, Error *error) {
    static const char *const expected[] = {
        [SETTING_NUMBER] = "a number",
        [SETTING_WHOLE] = "a whole number",
        [SETTING_RANGE] = "a range of two numbers",
        [SETTING_WHOLE_RANGE] = "a whole number or a range of them",
    };
    bool ok = scan_range(text, out);
    if (spec->type == SETTING_NUMBER || spec->type == SETTING_WHOLE)
        ok = ok && text_to_number(text, &out->low);
    if (spec->type == SETTING_RANGE)
        ok = ok && out->low != out->high;
    if (spec->type == SETTING_WHOLE || spec->type == SETTING_WHOLE_RANGE)
        ok = ok && out->low == floor(out->low) && out->high == floor(out->high);
    if (!ok)
        error_set(error, "`%s` must be %s, not `%s`", spec->name, expected[spec->type], text);
    else if (out->low > out->high)
        error_set(error, "the range `%s` runs backwards", text);
    else if (!range_holds(spec->limits, out->low) || !range_holds(spec->limits, out->high))
        error_set(error, "`%s` must lie between %g and %g, not at %s", spec->name, spec->limits.low,
                  spec->limits.high, text);
    else
        return true;
    const char *unit = text_scan_number(text, &(double){0});
    if (!ok && unit && isalpha((unsigned char)unit[strspn(unit, " ")]) &&
        (text_ends_with(spec->name, "_s") || text_ends_with(spec->name, "_m") ||
         text_ends_with(spec->name, "_deg")))
        return error_hint(error, "write the number alone, in the unit that ends the key's name");
    return error_hint(error, "%sfor example, `%s: %s`",
                      strchr(text, ',') ? "use a decimal point; " : "", spec->name, spec->fallback);
}

bool setting_parse(const SettingSpec *spec, const char *text, SettingValue *out_value,
                   Error *error) {
    *out_value = (SettingValue){.text = text};
    switch (spec->type) {
    case SETTING_FLAG:
        return parse_flag(spec, text, &out_value->range, error);
    case SETTING_CHOICE:
        return parse_choice(spec, text, &out_value->range, error);
    case SETTING_TEXT:
    case SETTING_WORD:
    case SETTING_PATH:
    case SETTING_LIST:
        return true;
    default:
        return parse_numbers(spec, text, &out_value->range, error);
    }
}

Settings settings_default(const Schema *schema) {
    Settings settings = {.schema = schema};
    const SettingSpec *spec = NULL;
    for (size_t i = 0; (spec = schema_setting(schema, i)) != NULL; i++) {
        Error error;
        assert(i < MOST_SETTINGS);
        bool valid = setting_parse(spec, spec->fallback, &settings.values[i], &error);
        assert(valid);
        (void)valid;
    }
    return settings;
}

static size_t index_of(const Settings *settings, const char *name) {
    const SettingSpec *spec = NULL;
    for (size_t i = 0; (spec = schema_setting(settings->schema, i)) != NULL; i++)
        if (text_equal(spec->name, name))
            return i;
    return NOT_FOUND;
}

bool settings_set(Settings *settings, const char *name, const char *text, Error *error) {
    size_t index = index_of(settings, name);
    if (index == NOT_FOUND) {
        Arena scratch = {0};
        error_set(error, "`%s` has no setting `%s`", settings->schema->name, name);
        error_suggest(error, name, schema_setting_names(settings->schema, &scratch));
        arena_clear(&scratch);
        return false;
    }
    return setting_parse(schema_setting(settings->schema, index), text, &settings->values[index],
                         error);
}

static const SettingValue *value_of(const Settings *settings, const char *name) {
    size_t index = index_of(settings, name);
    assert(index != NOT_FOUND);
    return &settings->values[index];
}

bool settings_flag(const Settings *settings, const char *name) {
    return value_of(settings, name)->range.low != 0;
}

double settings_number(const Settings *settings, const char *name) {
    return value_of(settings, name)->range.low;
}

Range settings_range(const Settings *settings, const char *name) {
    return value_of(settings, name)->range;
}

const char *settings_text(const Settings *settings, const char *name) {
    return value_of(settings, name)->text;
}

bool settings_given(const Settings *settings, const char *name) {
    return settings_text(settings, name) !=
           schema_setting(settings->schema, index_of(settings, name))->fallback;
}

/* The text has a line for each word. */
Names settings_list(const Settings *settings, const char *name, Arena *arena) {
    Names words = {0};
    char *rest = text_copy(arena, settings_text(settings, name));
    while (rest && *rest)
        names_add(&words, arena, strsep(&rest, "\n"));
    return words;
}

bool settings_equal(const Settings *a, const Settings *b) {
    bool equal = a->schema == b->schema;
    for (size_t i = 0; equal && schema_setting(a->schema, i); i++)
        equal = text_equal(a->values[i].text, b->values[i].text);
    return equal;
}
