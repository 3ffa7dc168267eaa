#include "app/camera.h"
#include "app/commands/commands.h"
#include "app/preview.h"
#include <string.h>

enum { MOST_SHOTS = 24 };

/* The numbered step or trial; or else the first trial with the wanted levels, or any trial. */
static const Step *find_step(Call *call, const Schedule *schedule, Levels wanted) {
    size_t step = call_number(call, "step", 0);
    size_t trial = call_number(call, "trial", 0);
    if (step > schedule->count || trial > schedule->trial_count || (step && trial)) {
        error_in(&call->error, schedule->protocol->file,
                 "there are %zu steps, and %zu of them are trials", schedule->count,
                 schedule->trial_count);
        error_hint(&call->error, "give either --step or --trial, counting from 1");
        return NULL;
    }
    if (step)
        return &schedule->steps[step - 1];
    const Step *first = NULL;
    for (const Step *at = schedule->steps; at < schedule->steps + schedule->count; at++) {
        if (at->kind == STEP_TRIAL &&
            (trial ? at->trial == trial : levels_agree(at->levels, wanted)))
            return at;
        if (at->kind == STEP_TRIAL && !first)
            first = at;
    }
    if (first && wanted.of[schedule->protocol->dataset_factor] == NO_LEVEL)
        return first;
    Step *exploration = ARENA_NEW(&call->arena, Step, 1);
    *exploration = preview_exploration(schedule->protocol, &call->arena);
    return exploration;
}

/* One shot for each value of `--vary SETTING=A,B,...`, or else just the one. Returns 0 on failure.
 */
static size_t vary(Call *call, Shot plain, Shot *out_shots) {
    const char *given = call_text(call, "vary");
    out_shots[0] = plain;
    if (!given)
        return 1;
    char *name = text_copy(&call->arena, given);
    char *values = strchr(name, '=');
    if (!values || !step_shows_vis(plain.schedule->steps))
        return error_set(&call->error,
                         "--vary needs a step with a vis, and values as in tilt_deg=0,45,90");
    *values++ = '\0';
    size_t count = 0;
    for (const char *value; (value = strsep(&values, ",")) != NULL; count++) {
        if (count == MOST_SHOTS)
            return error_set(&call->error, "--vary takes up to %d values", MOST_SHOTS);
        Settings *settings = ARENA_NEW(&call->arena, Settings, 1);
        *settings = step_vis_settings(plain.schedule->protocol, plain.schedule->steps);
        if (!settings_set(settings, name, value, &call->error) ||
            (settings->schema->check && !settings->schema->check(settings, &call->error)))
            return 0;
        out_shots[count] = plain;
        out_shots[count].vis_settings = settings;
        if (values || count > 0)
            out_shots[count].caption = text_format(&call->arena, "%s: %s", name, value);
    }
    return count;
}

static bool shoot(Call *call, const Shot *shots, size_t count) {
    size_t columns = call_number(call, "columns", count < 4 ? count : 4);
    int width = (int)call_number(call, "width", count > 1 ? 800 : 1600);
    int height = (int)call_number(call, "height", count > 1 ? 600 : 1200);
    if ((double)width * height * (double)(count + columns - 1) > 4e8)
        return error_set(&call->error, "the picture would have more than 400 million pixels");
    DisplayDevice *display = offscreen_display_create(
        width, height, call_text(call, "headset") != NULL, call->fonts, &call->error);
    if (!display)
        return false;
    Mosaic mosaic = mosaic_make(count, columns, width, height, &call->arena);
    bool ok = true;
    for (size_t i = 0; i < count && ok; i++)
        ok = camera_shoot(display, &shots[i], &mosaic, i, &call->error);
    display->destroy(display);
    return ok && png_save(&mosaic, call_text(call, "out"), &call->error);
}

static bool run(Call *call) {
    const Protocol *protocol = call_protocol(call);
    Levels wanted = levels_none();
    if (!protocol || !preview_choose_levels(call, protocol, &wanted))
        return false;
    Schedule schedule = schedule_make(protocol, call_number(call, "slot", 1), &call->arena);
    const Step *found = find_step(call, &schedule, wanted);
    if (!found)
        return false;
    Step step = *found;
    preview_choose_levels(call, protocol, &step.levels);
    schedule.steps = &step;
    schedule.count = 1;
    bool answer = call_text(call, "answer") != NULL;
    if (answer && step.kind != STEP_TRIAL)
        return error_set(&call->error, "--answer needs a trial, and this step is none");

    Shot shots[MOST_SHOTS];
    Shot plain = {&schedule,
                  NULL,
                  answer ? SCREEN_ANSWER : screen_of_step(&step),
                  (float)call_number(call, "turn", 0),
                  (float)call_number(call, "zoom", 100) / 100,
                  NULL};
    size_t count = vary(call, plain, shots);
    return count > 0 && shoot(call, shots, count);
}

const Command render_command = {
    "render",
    "PROTOCOL",
    "Saves what the participant would see as a PNG. Needs no screen.",
    "render tiltmap-1 --trial 5 --condition choropleth -o trial.png",
    run,
    {{"out", "FILE.png", "where to save it", 'o', .required = true},
     {"trial", "N", "which trial, counting practice; without this, the first that fits",
      .whole = {1, MOST_TRIALS}},
     {.name = "condition", .value = "C", .help = "show it in this condition"},
     {.name = "dataset", .value = "D", .help = "show it on this dataset"},
     {"step", "N", "any step of the procedure instead, such as a question", .whole = {1, 1e9}},
     {"slot", "N", "whose schedule (default 1)", .whole = {1, 1e9}},
     {.name = "answer", .help = "the slider that follows the trial's stimulus"},
     {.name = "headset", .help = "from the eyes, as wide as a headset sees, not from a step back"},
     {"turn", "DEGREES", "look this far to the right; 280 is 80 to the left", .whole = {0, 360}},
     {"zoom", "PERCENT", "default 100", .whole = {25, 1000}},
     {.name = "vary",
      .value = "SETTING=A,B",
      .help = "change a setting of the vis; several values give a strip"},
     {"columns", "N", "of that strip (default 4)", .whole = {1, MOST_SHOTS}},
     {"width", "PIXELS", "default 1600, or 800 for each picture of a strip", .whole = {16, 8192}},
     {"height", "PIXELS", "default 1200, or 600", .whole = {16, 8192}}},
};
