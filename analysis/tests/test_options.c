#include "analysis/tests/test_options.h"

#include <assert.h>
#include <string.h>

#define ENUMERATOR(name, value, tests, help) OPTION_##name,
#define DECLARATION(name, value, tests, help) {#name, value, tests},

typedef enum { FOR_EACH_TEST_OPTION(ENUMERATOR) } OptionIndex;

static const struct {
    const char *name, *value, *tests;
} declarations[] = {FOR_EACH_TEST_OPTION(DECLARATION)};

static OptionIndex index_of(const char *option) {
    size_t index = 0;
    while (index + 1 < COUNT_OF(declarations) && !text_equal(declarations[index].name, option))
        index++;
    assert(text_equal(declarations[index].name, option));
    return (OptionIndex)index;
}

/* The words of a list such as "a|b" or "a, b". */
static Names words_of(const char *list, Arena *arena) {
    Names words = {0};
    for (char *rest = text_copy(arena, list); rest;)
        names_add(&words, arena, text_trim(text_split(&rest, ",|")));
    assert(words.items);
    return words;
}

static size_t position_in(const char *list, const char *word) {
    Arena scratch = {0};
    size_t position = names_find(words_of(list, &scratch), word);
    arena_clear(&scratch);
    return position;
}

Names test_option_names(Arena *arena) {
    Names names = {0};
    for (size_t i = 0; i < COUNT_OF(declarations); i++)
        names_add(&names, arena, declarations[i].name);
    return names;
}

bool test_takes_option(const char *test, const char *option) {
    return position_in(declarations[index_of(option)].tests, test) != NOT_FOUND;
}

static bool read_switch(const char *option, const char *value, bool *out_on, Error *error) {
    *out_on = !*value || text_equal(value, "true");
    return *out_on || text_equal(value, "false") ||
           error_set(error, "`%s` must be true or false, not `%s`", option, value);
}

bool test_option_set(TestOptions *options, const char *test, const char *option, const char *value,
                     Error *error) {
    OptionIndex index = index_of(option);
    if (!test_takes_option(test, option)) {
        error_set(error, "`%s` does not take the option `%s`", test, option);
        return error_hint(error, "it is an option of: %s", declarations[index].tests);
    }
    const char *values = declarations[index].value;
    size_t choice = values && strchr(values, '|') ? position_in(values, value) : 0;
    if (choice == NOT_FOUND)
        return error_set(error, "`%s` must be one of %s, not `%s`", option, values, value);
    switch (index) {
    case OPTION_adjust:
        options->adjust = (Adjustment)(ADJUST_TUKEY + choice);
        return true;
    case OPTION_by:
        options->by = value;
        return *value || error_set(error, "`by` needs the name of a factor");
    case OPTION_family:
        options->family = (ResponseFamily)choice;
        return true;
    case OPTION_order:
        options->order = value;
        return true;
    case OPTION_within:
        return (text_to_number(value, &options->equivalence_bound) &&
                options->equivalence_bound > 0) ||
               error_set(error, "`within` must be a number above 0, not `%s`", value);
    case OPTION_bootstrap:
        return read_switch(option, value, &options->bootstrap, error);
    case OPTION_bca:
        return read_switch(option, value, &options->bca, error);
    case OPTION_tolerance:
        return (text_to_number(value, &options->tolerance) && options->tolerance >= 0) ||
               error_set(error, "`tolerance` must be a number of 0 or more, not `%s`", value);
    case OPTION_residuals:
        return read_switch(option, value, &options->residuals, error);
    }
    return false;
}

static const char *positive_text(double number, Arena *arena) {
    return number > 0 ? text_copy(arena, text_from_number(number).chars) : NULL;
}

const char *test_option_text(TestOptions options, const char *option, Arena *arena) {
    OptionIndex index = index_of(option);
    const char *values = declarations[index].value;
    switch (index) {
    case OPTION_adjust:
        return options.adjust ? words_of(values, arena).items[options.adjust - ADJUST_TUKEY] : NULL;
    case OPTION_by:
        return options.by;
    case OPTION_family:
        return options.family ? words_of(values, arena).items[options.family] : NULL;
    case OPTION_order:
        return options.order;
    case OPTION_within:
        return positive_text(options.equivalence_bound, arena);
    case OPTION_bootstrap:
        return options.bootstrap ? "true" : NULL;
    case OPTION_bca:
        return options.bca ? "true" : NULL;
    case OPTION_tolerance:
        return positive_text(options.tolerance, arena);
    case OPTION_residuals:
        return options.residuals ? "true" : NULL;
    }
    return NULL;
}
