/* Runs a real session as fast as it will go: a simulated participant, two eyes, and the writer
 * thread on a database. Prints what its frames cost, as JSON. docs/development/benchmarks.md has
 * the method. */
#include "meters.h"

#include "app/commands/command_line.h"
#include "app/console/session_page.h"
#include "app/frame/sitting.h"
#include "base/os/clock.h"
#include "study/simulation/participant.h"

#include <gsl/gsl_sort.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <string.h>

enum { RATE_HZ = 90, EYE_PIXELS = 1600, SETTLING_FRAMES = 3, FRAMES_PER_EMPTY_FRAME = 16 };

typedef struct {
    double *ms;
    size_t count;
} FrameTimes;

typedef struct {
    FrameTimes console, steady, morphing, between, empty;
    size_t most_draws, allocations, disk_calls;
    double early_mb, late_mb;
} FrameCosts;

static DisplayFrame stereo_frame(SimulatedParticipant *simulated, const SessionRunner *runner) {
    DisplayFrame frame = {.view_count = 2};
    simulated_participant_next_frame(simulated, &runner->session.screen, &runner->state,
                                     &frame.input);
    for (size_t eye = 0; eye < 2; eye++) {
        Pose pose =
            pose_compose(frame.input.head.pose, pose_at(xyz(eye ? 0.032F : -0.032F, 0, 0), 0, 0));
        frame.views[eye] = (View){pose, -1.3F, 1.3F, -1.3F, 1.3F, EYE_PIXELS, EYE_PIXELS};
    }
    return frame;
}

/* A Tilt Map's even stages are its transitions. */
static bool is_morphing(const VisState *state) {
    bool held = false;
    bool between = false;
    for (const VisScalar *scalar = state->scalars; scalar < state->scalars + state->scalar_count;
         scalar++) {
        held = held || (text_equal(scalar->name, "held") && scalar->value > 0);
        between = between || (text_equal(scalar->name, "stage") && fmod(scalar->value, 2) == 0);
    }
    return held && between;
}

/* For comparison: what GL takes for two views with nothing in them. */
static double empty_frame_ms(FrameLoop *loop, const DisplayFrame *frame) {
    double start_ms = meter_cpu_ms();
    for (size_t eye = 0; eye < 2; eye++) {
        target_begin(&loop->targets[eye], loop->display->graphics, &frame->views[eye]);
        target_resolve(&loop->targets[eye]);
    }
    glFlush();
    return meter_cpu_ms() - start_ms;
}

/* The console lays its page out and draws it five times a second, after the headset has its frame.
 */
static double console_page_ms(SessionPage *console_page, Graphics *graphics) {
    static Ui ui = {.width = 1180, .height = 760};
    static RenderTarget picture = {.flat = true};
    double start_ms = meter_cpu_ms();
    ui.graphics = graphics;
    ui_begin(&ui, (UiEvent){0});
    session_page(console_page).run(console_page, &ui);
    ui_draw(&ui, &picture, (int)ui.width, (int)ui.height);
    return meter_cpu_ms() - start_ms;
}

enum { PAUSE_PER_SCALAR_NS = 500 * 1000 }; /* for each second of the session */

static bool measure(FrameLoop *loop, SessionPage *console_page, SimulatedParticipant *simulated,
                    size_t frames, size_t draw_every, FrameCosts *costs, Error *error) {

    const Screen *screen = &loop->runner->session.screen;
    const size_t *draws = &loop->display->graphics->draw_calls;
    for (size_t i = 0, settled = 0; i < frames; i++) {
        if (loop->runner->session.finished)
            return error_set(error, "the protocol ends too soon");
        DisplayFrame frame = stereo_frame(simulated, loop->runner);
        frame.view_count = i % draw_every == 0 ? 2 : 0;
        size_t before[] = {screen->placement, *draws, meter_allocations(), meter_disk_calls()};
        double start_ms = meter_cpu_ms();
        if (!frame_loop_run_frame(loop, &frame, error))
            return false;
        double ms = meter_cpu_ms() - start_ms;
        settled = screen->placement == before[0] ? settled + 1 : 0;
        costs->most_draws =
            (size_t)fmax((double)costs->most_draws, ceil((double)(*draws - before[1]) / 2));
        if (settled < SETTLING_FRAMES) {
            costs->between.ms[costs->between.count++] = ms;
        } else if (screen->shows_vis) {
            costs->steady.ms[costs->steady.count++] = ms;
            if (is_morphing(&loop->runner->state))
                costs->morphing.ms[costs->morphing.count++] = ms;
            costs->allocations += meter_allocations() - before[2];
            costs->disk_calls += meter_disk_calls() - before[3];
        }
        if (i % (draw_every * FRAMES_PER_EMPTY_FRAME) == 0)
            costs->empty.ms[costs->empty.count++] = empty_frame_ms(loop, &frame);
        if (i % (draw_every * RATE_HZ / 5) == 0)
            costs->console.ms[costs->console.count++] =
                console_page_ms(console_page, loop->display->graphics);
        /* Frames come many times faster than in a session, so the writer needs time to catch up. */
        if (i % (draw_every * RATE_HZ) == 0)
            clock_sleep_ns((int64_t)loop->runner->state.scalar_count * PAUSE_PER_SCALAR_NS);
        if (i == frames / 4)
            costs->early_mb = meter_resident_mb();
    }
    costs->late_mb = meter_resident_mb();
    return true;
}

/* Every page is touched now, so that filling it does not look like the session's growth. */
static FrameTimes times_for(size_t frames, Arena *arena) {
    return (FrameTimes){memset(ARENA_NEW(arena, double, frames), 1, frames * sizeof(double)), 0};
}

static void print_times(const char *name, FrameTimes times) {
    gsl_sort(times.ms, 1, times.count);
    printf("\"%s\": {\"frames\": %zu, \"median\": %.3f, \"p99\": %.3f, \"most\": %.3f}, ", name,
           times.count, gsl_stats_quantile_from_sorted_data(times.ms, 1, times.count, 0.5),
           gsl_stats_quantile_from_sorted_data(times.ms, 1, times.count, 0.99),
           gsl_stats_quantile_from_sorted_data(times.ms, 1, times.count, 1));
}

static bool run_session(CommandContext *context, const SittingDesc *desc) {
    size_t frames = command_option_number(context, "minutes", 1) * 60 * RATE_HZ;
    Arena *arena = &context->arena;
    FrameCosts costs = {times_for(frames, arena), times_for(frames, arena),
                        times_for(frames, arena), times_for(frames, arena),
                        times_for(frames, arena)};
    Sitting *sitting = sitting_start(desc, &context->error);
    if (!sitting)
        return false;
    SimulatedParticipant simulated = simulated_participant_make(sitting_status(sitting).schedule, 1,
                                                                clock_now_ns(), RATE_HZ, arena);
    SessionPage console_page = {.sitting = sitting, .shows_answers = true};
    bool ok = measure(desc->loop, &console_page, &simulated, frames,
                      command_option_number(context, "draw-every", 1), &costs, &context->error);
    ok = sitting_finish(sitting, &context->error) != SITTING_FAILED && ok;
    if (!ok)
        return false;
    printf("{");
    print_times("steady", costs.steady);
    print_times("morphing", costs.morphing);
    print_times("console", costs.console);
    print_times("between", costs.between);
    print_times("empty", costs.empty);
    printf("\"areas\": %zu, \"draws\": %zu, \"allocations\": %zu, \"disk_calls\": %zu, "
           "\"early_mb\": %.1f, "
           "\"late_mb\": %.1f}\n",
           desc->protocol->datasets[0].areas.count, costs.most_draws, costs.allocations,
           costs.disk_calls, costs.early_mb, costs.late_mb);
    return true;
}

static bool run(CommandContext *context) {
    Error *error = &context->error;
    const Protocol *protocol = command_protocol(context);
    Database *database =
        protocol ? database_open(command_option(context, "db"), DATABASE_RECORD, error) : NULL;
    Participant participant;
    DisplayDevice *display =
        database && participant_choose(database, NULL, KIND_SIMULATED, &participant, error)
            ? offscreen_display_create(EYE_PIXELS, EYE_PIXELS, true, context->fonts, error)
            : NULL;
    bool ok = display != NULL;
    if (ok) {
        FrameLoop loop;
        frame_loop_open(&loop, display);
        ok = run_session(context, &(SittingDesc){.loop = &loop,
                                                 .database = database,
                                                 .protocol = protocol,
                                                 .participant = &participant});
        display->destroy(display);
    }
    database_close(database);
    return ok;
}

int main(int count, char **arguments) {
    static const Command command = {
        .name = "frames",
        .operand = "PROTOCOL",
        .summary = "Measures a session's frames.",
        .example = "",
        .run = run,
        .options = {{"db", "FILE", "to record to", .required = true},
                    {"minutes", "N", "of the session's time", .whole = {1, 1000}},
                    {"draw-every", "N", "frames", .whole = {1, 1000}}},
    };
    return command_main(&command, count, arguments);
}
