#include "study/tasks/right_option.h"

#include "data/tables/cell_numbers.h"

#include <math.h>
#include <string.h>

/* A spreadsheet turns True into TRUE, so letter case is ignored unless it tells options apart. */
static size_t find_by_text(Names options, const char *text) {
    size_t exact = text ? names_find(options, text) : NOT_FOUND;
    size_t found = NOT_FOUND;
    size_t count = 0;
    for (size_t i = 0; text && i < options.count; i++) {
        if (text_equal_any_case(options.items[i], text)) {
            found = i;
            count++;
        }
    }
    return exact == NOT_FOUND && count == 1 ? found : exact;
}

static bool read_option(const char *option, DecimalMark mark, Range *out_range) {
    static const SettingSpec range = {
        .name = "option", .type = SETTING_RANGE, .fallback = "0-1", .limits = {-1e300, 1e300}};
    CellNumber number;
    if (cell_read_number(option, mark, &number) && !number.flags && !number.bound) {
        *out_range = (Range){number.value, number.value};
        return true;
    }
    SettingValue value;
    bool is_range = setting_parse(&range, option, &value, &(Error){0});
    *out_range = value.range;
    return is_range;
}

typedef struct {
    size_t option;      /* or NOT_FOUND */
    double distance;    /* from the truth */
    const char *unread; /* an option with a digit that is no number or range, or NULL */
} Nearest;

static Nearest find_nearest(Names options, DecimalMark mark, double truth) {
    Nearest nearest = {.option = NOT_FOUND, .distance = INFINITY};
    for (size_t i = 0; i < options.count; i++) {
        Range range;
        if (!read_option(options.items[i], mark, &range)) {
            nearest.unread =
                strpbrk(options.items[i], "0123456789") ? options.items[i] : nearest.unread;
            continue;
        }
        double distance = fmax(fmax(range.low - truth, truth - range.high), 0);
        if (distance < nearest.distance) {
            nearest.option = i;
            nearest.distance = distance;
        }
    }
    return nearest;
}

static bool choose_nearest(Names options, TrialCell written, double truth, size_t *out_right,
                           Error *error) {
    Nearest nearest = find_nearest(options, DECIMAL_POINT, truth);
    Nearest with_commas = find_nearest(options, DECIMAL_COMMA, truth);
    if (written.decimal_mark == ',' ||
        (written.mark_is_unknown && nearest.unread && !with_commas.unread)) {
        nearest = with_commas;
    } else if (written.mark_is_unknown && !with_commas.unread &&
               with_commas.option != nearest.option) {
        error_set(error,
                  "the marks in these options could be decimal marks or could separate thousands");
        return error_hint_about_setting(
            error, "options", "set `decimal: point` or `decimal: comma` beside the file's name");
    }
    *out_right = nearest.option;
    if (!nearest.unread || nearest.option == NOT_FOUND || nearest.distance == 0)
        return true;
    error_set(error,
              "the option `%s` is no number or range, so it cannot be told which is nearest to %g",
              nearest.unread, truth);
    return error_hint_about_setting(
        error, "options", "write it as 20 or 20-40, or give the right option's text in `truth`");
}

bool right_option_find(Names options, TrialCell written, const Stimulus *stimulus, Arena *arena,
                       size_t *out_right, Error *error) {
    const char *text = stimulus->truth_text;
    double truth = answer_as_number(stimulus->truth);
    *out_right = stimulus->truth_if_offered ? names_find(options, stimulus->truth_if_offered)
                                            : find_by_text(options, text);
    if (*out_right == NOT_FOUND && !isnan(truth) &&
        !choose_nearest(options, written, truth, out_right, error))
        return false;
    if (*out_right != NOT_FOUND || (!text && isnan(truth)))
        return true;
    error_set(error, "the true answer, `%s`, is none of the options",
              text ? text : text_from_number(truth).chars);
    error_hint(error, "they are %s; options such as 20 or 20-40 take the nearest number",
               names_join(options, arena));
    return error_name_setting(error, text ? "truth" : "options");
}
