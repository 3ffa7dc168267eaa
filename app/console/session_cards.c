/* What the console shows of a session: progress, health, answers and the log. */
#include "app/console/session_page.h"

#include "base/os/clock.h"
#include "study/simulation/pace.h"
#include "vis/draw/theme.h"

enum { FEWEST_TRIALS_FOR_PACE = 3, MAX_TRIALS_PLOTTED = 120 };

static const char *doing(const Screen *screen) {
    static const char *const words[] = {[SCREEN_BLANK] = "Between trials",
                                        [SCREEN_SAY] = "Reading",
                                        [SCREEN_REST] = "Resting",
                                        [SCREEN_EXPLORE] = "Exploring",
                                        [SCREEN_STIMULUS] = "Looking",
                                        [SCREEN_ANSWER] = "Answering",
                                        [SCREEN_FEEDBACK] = "Seeing the correct answer",
                                        [SCREEN_QUESTION] = "Answering",
                                        [SCREEN_PAUSED] = "Paused",
                                        [SCREEN_WELCOME_BACK] = "Waiting to resume",
                                        [SCREEN_END] = "Finished",
                                        [SCREEN_WAITING] = ""};
    return words[screen->kind];
}

static void add_progress(const SessionPage *desk, Ui *ui, Rect room) {
    static const char *const plain[] = {
        [STEP_SAY] = "Instructions", [STEP_REST] = "Rest", [STEP_EXPLORE] = "Training"};
    const Session *session = &desk->loop->runner->session;
    const Schedule *schedule = desk->monitor.schedule;
    const Protocol *protocol = schedule->protocol;
    const Step *step = session->step < schedule->count ? &schedule->steps[session->step] : NULL;
    Pen large = {22, THEME_TEXT, true};
    Pen quiet = {14, THEME_QUIET_TEXT, .width = room.width};
    if (step && step->out_of)
        ui_text(ui, room.x, room.y - 4, large, "%s %zu of %zu",
                step->question   ? "Question"
                : step->practice ? "Practice"
                                 : "Trial",
                step->position, step->out_of);
    else
        ui_text(ui, room.x, room.y - 4, large, "%s", step ? plain[step->kind] : "The end");
    if (step && step_shows_vis(step))
        ui_text(ui, room.x, room.y + 27, (Pen){14, THEME_TEXT, .width = room.width}, "%s on %s%s%s",
                protocol->factors[protocol->condition_factor]
                    .labels.items[step->levels.of[protocol->condition_factor]],
                step_level_name(protocol, step, protocol->dataset_factor),
                step->trial ? ", block " : "", step->trial ? step->entry->block->name : "");
    Tally tally = monitor_tally(&desk->monitor);
    double looking_s =
        tally.count >= FEWEST_TRIALS_FOR_PACE ? tally.time_s : protocol->simulated.time_s;
    double left_s = pace_of_schedule_s(schedule, session->step, looking_s);
    double here_s = fmax(0, s_from_ns(desk->loop->input.display_ns - session->screen.since_ns));
    if (session->screen.kind == SCREEN_REST)
        left_s -= session->screen.step->entry->rest_s - (double)session->screen.rest_left_s;
    left_s = fmax(0, left_s);
    ui_box(ui, (Rect){room.x, room.y + 55, room.width, 6}, 3, UI_LINE);
    ui_box(ui,
           (Rect){room.x, room.y + 55,
                  6 + (room.width - 6) *
                          (float)(1 - left_s / pace_of_schedule_s(schedule, 0, looking_s)),
                  6},
           3, THEME_ACCENT);
    ui_text(ui, room.x, room.y + 68, quiet, "%s, %.0f s", doing(&session->screen),
            session->screen.since_ns ? floor(here_s) : 0);
    quiet.align = 1;
    ui_text(ui, room.x + room.width, room.y + 68, quiet, "About %.0f min left", ceil(left_s / 60));
}

static void add_health(const SessionPage *desk, Ui *ui, Rect room) {
    console_devices(ui, &room, desk->loop);
    size_t dropped = desk->monitor.dropped_frames;
    ui_status(ui, &room, dropped ? UI_WARNING : UI_GOOD, "Frames", "%zu dropped in trials",
              dropped);
    RecorderHealth health = recorder_health(desk->recorder);
    double ago_s = s_from_ns(clock_now_ns() - health.written_ns);
    ui_status(ui, &room, health.stalled ? UI_BAD : UI_GOOD, "Disk",
              health.stalled ? "Nothing saved for %.0f s" : "Last saved %.0f s ago", floor(ago_s));
}

/* A stem for each trial's error; practice is grey. */
static void plot_errors(const Monitor *monitor, Ui *ui, Rect plot) {
    const Schedule *schedule = monitor->schedule;
    double top = 0;
    for (size_t trial = 1; trial <= schedule->trial_count; trial++)
        if (monitor->results[trial].done)
            top = fmax(top, monitor->results[trial].error);
    double unit = top > 0 ? pow(10, ceil(log10(top)) - 1) : 10;
    top = 2 * unit * fmax(1, ceil(top / (2 * unit) - 1e-9));
    for (int line = 0; line <= 2; line++) {
        float y = plot.y + plot.height * (1 - (float)line / 2);
        ui_box(ui, (Rect){plot.x, y - 0.5F, plot.width, 1}, 0, UI_LINE);
        ui_text(ui, plot.x - 6, y - 8, (Pen){12, THEME_QUIET_TEXT, .align = 1}, "%g",
                top * line / 2);
    }
    size_t count = SDL_min(schedule->trial_count, MAX_TRIALS_PLOTTED);
    size_t before = monitor->latest > count ? monitor->latest - count : 0;
    float pitch = plot.width / (float)count;
    for (const Step *step = schedule->steps; step < schedule->steps + schedule->count; step++) {
        const Result *result = &monitor->results[step->trial];
        if (!result->done || isnan(result->error) || step->trial <= before ||
            step->trial > before + count)
            continue;
        float x = plot.x + pitch * ((float)(step->trial - before) - 0.5F);
        float height = plot.height * (float)(result->error / top);
        uint32_t colour = step->practice ? THEME_QUIET_TEXT : THEME_ACCENT;
        ui_box(ui, (Rect){x - 0.6F, plot.y + plot.height - height, 1.2F, height}, 0, colour);
        ui_dot(ui, x, plot.y + plot.height - height, glm_clamp(pitch / 2, 1.8F, 3.5F), colour);
    }
}

static void add_answers(const SessionPage *desk, Ui *ui, Rect room) {
    const Monitor *monitor = &desk->monitor;
    const Result *latest = &monitor->results[monitor->latest];
    Pen pen = {14, THEME_QUIET_TEXT, .width = room.width};
    if (!desk->shows_answers) {
        ui_text(ui, room.x, room.y, pen, "Hidden");
        return;
    }
    plot_errors(monitor, ui, (Rect){room.x + 28, room.y + 6, room.width - 28, room.height - 56});
    float y = room.y + room.height - 40;
    if (latest->done && (latest->binary || isnan(latest->error)))
        ui_text(ui, room.x, y, (Pen){14, THEME_TEXT}, "Last: %s, in %.1f s",
                isnan(latest->answer)  ? "no answer"
                : isnan(latest->error) ? "answered"
                : latest->error > 0    ? "wrong"
                                       : "right",
                latest->time_s);
    else if (latest->done)
        ui_text(ui, room.x, y, (Pen){14, THEME_TEXT}, "Last: answered %g for %.3g, in %.1f s",
                latest->answer, latest->truth, latest->time_s);
    Tally tally = monitor_tally(monitor);
    if (!isnan(tally.error))
        ui_text(ui, room.x, y + 21, pen, "Mean of %zu scored: error %.2g, in %.1f s", tally.count,
                tally.error, tally.time_s);
}

static void add_log(const Monitor *monitor, Ui *ui, Rect room) {
    for (size_t i = 0;
         i < monitor->log_count && i < LOG_LENGTH && 20 * (float)(i + 1) <= room.height + 4; i++) {
        const LogEntry *entry = &monitor->log[(monitor->log_count - 1 - i) % LOG_LENGTH];
        float y = room.y + 20 * (float)i;
        ui_text(ui, room.x + 38, y, (Pen){13, THEME_QUIET_TEXT, .align = 1}, "%d:%02d",
                (int)entry->t_s / 60, (int)entry->t_s % 60);
        ui_text(ui, room.x + 48, y,
                (Pen){13, entry->warning ? UI_WARNING : THEME_TEXT, .width = room.width - 48}, "%s",
                entry->text);
    }
}

static Rect next_card(Ui *ui, Rect *room, float height, const char *heading) {
    Rect card = {room->x, room->y, room->width, height};
    room->y += height + 10;
    room->height -= height + 10;
    return ui_card(ui, card, heading);
}

void session_cards(SessionPage *desk, Ui *ui, Rect room) {
    add_progress(desk, ui, next_card(ui, &room, 136, "Progress"));
    add_health(desk, ui,
               next_card(ui, &room, desk->loop->display->station.headset ? 160 : 114, "Health"));
    add_answers(desk, ui,
                next_card(ui, &room, desk->shows_answers ? 196 : 68, "Error in each trial"));
    add_log(&desk->monitor, ui, ui_card(ui, room, "Log, newest first"));
}
