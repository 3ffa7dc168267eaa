#include "study/trial.h"

#include <math.h>

enum { AS_THE_TASK, AS_SLIDER, AS_CHOICE, AS_LIKERT, AS_POINTING, MOST_SLIDER_STEPS = 10000 };

static const SettingSpec settings[] = {
    {"response", SETTING_CHOICE, "task", .choices = "task slider choice likert point"},
    {"options", SETTING_LIST, ""},
    {"scale", SETTING_RANGE, "0-100", {-1e9, 1e9}},
    {"step", SETTING_NUMBER, "1", {1e-6, 1e9}},
    {"likert", SETTING_WHOLE, "5", {2, 11}},
    {"exposure_s", SETTING_NUMBER, "0", {0, 86400}},
    {"time_limit_s", SETTING_NUMBER, "0", {0, 86400}},
    {"attention", SETTING_FLAG, "false"},
    {"tolerance", SETTING_NUMBER, "0", {0, 1e9}},
    {0},
};

const Schema trial_schema = {"trial", {settings}};

static bool as_slider(const Settings *own, Stimulus *stimulus, Error *error) {
    Response response = {RESPONSE_SLIDER, settings_range(own, "scale"),
                         settings_number(own, "step")};
    double steps = (response.range.high - response.range.low) / response.step;
    stimulus->response = response;
    if (fabs(steps - round(steps)) < 1e-6 && steps > 0.5 && steps <= MOST_SLIDER_STEPS)
        return true;
    error_set(error, "steps of %g must divide the scale into a whole number of parts, up to %d",
              response.step, MOST_SLIDER_STEPS);
    return error_advise(error, "step", "change `scale` or `step`");
}

/* The option that is the truth's word; or of options that are numbers or ranges, the nearest. */
static bool as_choice(const Settings *own, Arena *arena, Stimulus *stimulus, Error *error) {
    static const SettingSpec number = {"option", SETTING_NUMBER, "0", {-1e300, 1e300}};
    static const SettingSpec range = {"option", SETTING_RANGE, "0-1", {-1e300, 1e300}};
    Names options = settings_list(own, "options", arena);
    stimulus->response = (Response){RESPONSE_CHOICE, .options = options};
    if (options.count < 2 || options.count > MOST_OPTIONS) {
        error_set(error, "a choice needs from 2 to %d options, and has %zu", MOST_OPTIONS,
                  options.count);
        return error_advise(error, "options",
                            "write `options: [Left, Right]`, or in a table, Left|Right");
    }
    size_t right = stimulus->truth_word ? names_find(options, stimulus->truth_word) : NOT_FOUND;
    double nearest = right == NOT_FOUND ? INFINITY : -1;
    for (size_t i = 0; i < options.count; i++) {
        SettingValue value;
        if (!setting_parse(&number, options.items[i], &value, error) &&
            !setting_parse(&range, options.items[i], &value, error))
            continue;
        double distance =
            fmax(value.range.low - stimulus->truth, stimulus->truth - value.range.high);
        right = fmax(distance, 0) < nearest && !isnan(distance) ? i : right;
        nearest = right == i ? fmin(fmax(distance, 0), nearest) : nearest;
    }
    if (right == NOT_FOUND && (stimulus->truth_word || !isnan(stimulus->truth))) {
        error_set(error, "the true answer, `%s`, is none of the options",
                  stimulus->truth_word ? stimulus->truth_word
                                       : text_from_number(stimulus->truth).chars);
        error_hint(error, "they are %s; options such as 20 or 20-40 take the nearest number",
                   names_join(options, arena));
        return error_blame(error, stimulus->truth_word ? "truth" : "options");
    }
    stimulus->truth = right == NOT_FOUND ? NAN : (double)right + 1;
    stimulus->truth_word = NULL;
    return true;
}

/* A truth that was computed is carried from its slider onto the scale. */
static bool as_likert(const Settings *own, Arena *arena, Stimulus *stimulus, Error *error) {
    Names labels = settings_list(own, "options", arena);
    size_t points = (size_t)settings_number(own, "likert");
    Range range = response_range(&stimulus->response);
    if (!stimulus->truth_word)
        stimulus->truth =
            1 + (double)(points - 1) * (stimulus->truth - range.low) / (range.high - range.low);
    stimulus->response = (Response){RESPONSE_LIKERT, {1, (double)points}, 1};
    for (size_t i = 0; i < points; i++)
        names_add(&stimulus->response.options, arena,
                  labels.count == points                             ? labels.items[i]
                  : labels.count == 2 && (i == 0 || i == points - 1) ? labels.items[i > 0]
                                                                     : "");
    if (labels.count == 0 || labels.count == 2 || labels.count == points)
        return true;
    error_set(error, "there are %zu labels for %zu points", labels.count, points);
    return error_advise(error, "options", "label the two ends, or every point");
}

static bool check_truth(const Stimulus *stimulus, Error *error) {
    const Response *response = &stimulus->response;
    Range range = response_range(response);
    if (!response_is_scale(response))
        return true;
    if (stimulus->truth_word && isnan(stimulus->truth)) {
        error_set(error, "the true answer, `%s`, is not a number", stimulus->truth_word);
        return error_advise(error, "truth", "list the `options`, or set `response: point`");
    }
    if (!(stimulus->truth < range.low - 1e-9 || stimulus->truth > range.high + 1e-9))
        return true;
    error_set(error, "the true answer, %g, lies beyond the scale of %g to %g", stimulus->truth,
              range.low, range.high);
    return error_advise(error, stimulus->truth_word ? "truth" : "scale", "set a wider `scale`");
}

/* Without `response`, the first of these settings that is given decides. */
static int response_wanted(const Settings *own, const char **out_setting) {
    static const struct {
        const char *setting;
        int response;
    } implied[] = {
        {"likert", AS_LIKERT}, {"options", AS_CHOICE}, {"scale", AS_SLIDER}, {"step", AS_SLIDER}};
    *out_setting = "response";
    for (size_t i = 0; settings_number(own, "response") == AS_THE_TASK && i < COUNT_OF(implied);
         i++) {
        if (settings_given(own, implied[i].setting)) {
            *out_setting = implied[i].setting;
            return implied[i].response;
        }
    }
    return (int)settings_number(own, "response");
}

static bool respond(const Settings *own, Arena *arena, Stimulus *stimulus, Error *error) {
    const char *setting = NULL;
    int wanted = response_wanted(own, &setting);
    ResponseKind kind = stimulus->response.kind;
    bool same = wanted == AS_THE_TASK || (wanted == AS_POINTING && kind == RESPONSE_POINT) ||
                (wanted == AS_CHOICE && kind == RESPONSE_CHOICE && !settings_given(own, "options"));
    if (!same && (kind != RESPONSE_SLIDER || wanted == AS_POINTING)) {
        setting = wanted == AS_CHOICE && kind == RESPONSE_CHOICE ? "options" : setting;
        if (text_equal(setting, "response"))
            error_set(error, "this task cannot be answered by `%s`",
                      settings_text(own, "response"));
        else
            error_set(error, "this task has a way of answering that `%s` cannot change", setting);
        return error_advise(error, setting,
                            "only an answer that is a number can be given in another way; the task "
                            "`given` takes any");
    }
    if (kind == RESPONSE_POINT && settings_number(own, "exposure_s") > 0) {
        error_set(error, "nothing can be pointed at once it is hidden");
        return error_advise(error, "exposure_s", "use `time_limit_s`");
    }
    return (same || (wanted == AS_SLIDER ? as_slider(own, stimulus, error)
                                         : (wanted == AS_CHOICE ? as_choice : as_likert)(
                                               own, arena, stimulus, error))) &&
           check_truth(stimulus, error);
}

bool trial_make(const Block *block, Levels levels, TaskRequest request, Arena *arena,
                Stimulus *out_stimulus, Error *error) {
    Settings task = settings_at(&block->task_settings, levels);
    Settings own = settings_at(&block->trial_settings, levels);
    request.settings = &task;
    request.pointing = settings_number(&own, "response") == AS_POINTING;
    if (!dataset_suits(request.dataset, &task, error) ||
        !block->task->make(&request, arena, out_stimulus, error))
        return false;
    if (!out_stimulus->prompt)
        out_stimulus->prompt = settings_text(&task, "prompt");
    return respond(&own, arena, out_stimulus, error);
}

double trial_error(const Block *block, const Stimulus *stimulus, double truth, double answer) {
    ResponseKind kind = stimulus->response.kind;
    return (kind == RESPONSE_SLIDER   ? block->task->error
            : kind == RESPONSE_LIKERT ? absolute_error
                                      : binary_error)(truth, answer);
}

TrialRules trial_rules(const Block *block, Levels levels) {
    Settings own = settings_at(&block->trial_settings, levels);
    return (TrialRules){settings_number(&own, "exposure_s"), settings_number(&own, "time_limit_s"),
                        settings_flag(&own, "attention"), settings_number(&own, "tolerance")};
}

/* Unless a tolerance is given, it is a tenth of the scale. */
bool trial_passes(TrialRules rules, const Stimulus *stimulus, double error) {
    const Response *response = &stimulus->response;
    Range range = response_range(response);
    bool scaled = response_is_scale(response);
    return error <= (!scaled               ? 0
                     : rules.tolerance > 0 ? rules.tolerance
                                           : (range.high - range.low) / 10);
}

const char *trial_scale(const Response *response, Arena *arena) {
    Range range = response_range(response);
    return response_is_scale(response) ? text_format(arena, "from %g to %g", range.low, range.high)
                                       : "right or wrong";
}
