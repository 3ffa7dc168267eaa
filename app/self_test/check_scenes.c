#include "app/self_test/check_scenes.h"

#include "base/os/clock.h"
#include "study/session/frame_gap.h"

#include <gsl/gsl_sort.h>
#include <gsl/gsl_statistics.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { SCENES_TIMED = 3, SURVEY_FRAMES = 2, SETTLING_FRAMES = 3, MAX_SURVEY_FRAMES = 1000 };
static const double timed_for_s = 5, longest_scene_s = 10;

static const float panel_small_em_deg = 1.1F; /* of the small print on a panel */

static bool start_scene(Guide *guide, const Scene *scene, bool wait_for_stimuli) {
    SessionRunner *runner =
        session_runner_create(&(SessionRunnerDesc){.schedule = &scene->schedule,
                                                   .wait_for_stimuli = wait_for_stimuli,
                                                   .sink = record_sink_none()});
    if (!frame_loop_start(&guide->loop, runner, &guide->error))
        guide->status = FRAME_FAILED;
    return guide->status == FRAME_READY;
}

static void end_scene(Guide *guide) {
    SessionRunner *runner = guide->loop.runner;
    frame_loop_release(&guide->loop);
    guide->loop.display->graphics->phrases = NULL; /* the self-test is in English */
    session_runner_destroy(runner);
}

static bool present_nothing(DisplayDevice *self, size_t view, const RenderTarget *picture,
                            Error *error) {
    (void)self, (void)view, (void)picture, (void)error;
    return true;
}

static bool finish_drawing(DisplayDevice *self, const DisplayFrame *frame,
                           const OutputFrame *output, Error *error) {
    (void)frame, (void)output;
    glFinish();
    return graphics_check(self->graphics, error);
}

/* One eye, with the size and the field of view that the headset has, and a head that looks ahead.
 */
static DisplayFrame unseen_frame(const Guide *guide) {
    const DisplayFrame *seen = &guide->frame;
    DisplayFrame frame = {.input = {.display_ns = seen->input.display_ns,
                                    .period_ns = seen->input.period_ns,
                                    .attending = true,
                                    .head = {.pose = pose_at(xyz(0, STANDING_EYES_M, 0), 0, 0),
                                             .flags = POSE_TRACKED}},
                          .views = {seen->views[0]}};
    frame.views[0].pose = frame.input.head.pose;
    return frame;
}

static void survey_scene(Guide *guide, Scene *scene) {
    DisplayDevice *display = guide->loop.display;
    DisplayDevice unseen = {
        .present = present_nothing, .end_frame = finish_drawing, .graphics = display->graphics};
    DisplayFrame frame = unseen_frame(guide);
    scene->cost_ms = INFINITY;
    bool ok = start_scene(guide, scene, true);
    guide->loop.display = &unseen;
    for (size_t drawn = 0, frames = 0; ok && drawn < SURVEY_FRAMES && frames < MAX_SURVEY_FRAMES;
         frames++) {
        frame.input.display_ns += frame.input.period_ns;
        frame.view_count = guide->loop.runner->vis != NULL;
        display->graphics->text_meter.on = frame.view_count > 0;
        int64_t start_ns = clock_now_ns();
        ok = frame_loop_run_frame(&guide->loop, &frame, &guide->error);
        if (frame.view_count > 0)
            scene->cost_ms = fmin(scene->cost_ms, 1000 * s_from_ns(clock_now_ns() - start_ns));
        drawn += frame.view_count;
    }
    display->graphics->text_meter.on = false;
    guide->loop.display = display;
    guide->status = ok ? FRAME_READY : FRAME_FAILED;
    end_scene(guide);
}

static int compare_costs(const void *a, const void *b) {
    double first = ((const Scene *)a)->cost_ms;
    double second = ((const Scene *)b)->cost_ms;
    return (first < second) - (first > second);
}

float survey_scenes(Guide *guide, StudyNeeds *needs) {
    TextMeter *meter = &guide->loop.display->graphics->text_meter;
    *meter =
        (TextMeter){.viewer = xyz(0, STANDING_EYES_M, 0), .smallest_em_deg = panel_small_em_deg};
    guide_say(guide, "Scenes", "Looking for the study's heaviest scenes. The picture may stutter.");
    for (size_t i = 0; i < needs->scene_count; i++) {
        while (guide_next_frame(guide) && guide->frame.view_count == 0)
            continue;
        if (guide->status == FRAME_READY)
            survey_scene(guide, &needs->scenes[i]);
    }
    if (needs->scene_count > 0)
        qsort(needs->scenes, needs->scene_count, sizeof(Scene), compare_costs);
    return meter->smallest_em_deg;
}

typedef struct {
    size_t shown, dropped; /* frames */
    double seen_s;
    double *gpu_ms;
    size_t gpu_count;
} SceneTiming;

/* A time limit or a press may end the trial. It is then shown again. */
static void time_one_showing(Guide *guide, SceneTiming *timing) {
    GpuTimer *timer = guide->loop.gpu_timer;
    const InputFrame *input = &guide->frame.input;
    size_t frames_with_vis = 0;
    while (timing->seen_s < timed_for_s && guide->shown_s < longest_scene_s &&
           guide_next_frame(guide)) {
        if (!guide->loop.runner->vis && frames_with_vis > 0)
            return;
        frames_with_vis += guide->loop.runner->vis != NULL;
        bool counts =
            frames_with_vis > SETTLING_FRAMES && guide->frame_s > 0 && input->period_ns > 0;
        for (double gpu_ms = 0; gpu_timer_take(timer, &gpu_ms);)
            if (counts)
                ARENA_PUSH(guide->arena, timing->gpu_ms, timing->gpu_count, gpu_ms);
        if (!counts)
            continue;
        timing->shown++;
        timing->dropped += frame_gap_dropped(ns_from_s(guide->frame_s), input->period_ns);
        timing->seen_s += guide->frame_s;
    }
}

static void report_scene(Guide *guide, size_t number, const Scene *scene, SceneTiming *timing) {
    const char *vis = scene->vis->schema.name;
    if (timing->shown == 0 || timing->gpu_count == 0) {
        findings_add(&guide->findings, "scene", GRADE_PROBLEM,
                     "Too few frames of scene %zu (`%s`) were shown to time it.", number, vis);
        return;
    }
    gsl_sort(timing->gpu_ms, 1, timing->gpu_count);
    double slow_ms =
        gsl_stats_quantile_from_sorted_data(timing->gpu_ms, 1, timing->gpu_count, 0.95);
    double refresh_hz = guide->loop.display->station.refresh_hz;
    double period_ms = 1000 / refresh_hz;
    double dropped = (double)timing->dropped / (double)(timing->shown + timing->dropped);
    /* The runtime needs some of each frame for its own drawing. */
    Grade grade = dropped > 0.05 || slow_ms > period_ms         ? GRADE_PROBLEM
                  : dropped > 0.01 || slow_ms > 0.8 * period_ms ? GRADE_WARNING
                                                                : GRADE_OK;
    cJSON *finding = findings_add(
        &guide->findings, "scene", grade,
        "Scene %zu (`%s`) took the GPU %.1f ms of the %.1f ms that a frame has, and dropped %.1f%% "
        "of "
        "frames.%s",
        number, vis, slow_ms, period_ms, 100 * dropped,
        grade == GRADE_OK
            ? ""
            : " Close other programs, or lower the runtime's resolution or refresh rate.");
    result_put(finding,
               FIELDS(STR("vis", vis), NUM("refresh_hz", round(10 * refresh_hz) / 10),
                      NUM("eye_width", guide->frame.views[0].width),
                      NUM("eye_height", guide->frame.views[0].height),
                      NUM("frames_shown", timing->shown), NUM("frames_dropped", timing->dropped),
                      NUM("gpu_median_ms",
                          gsl_stats_median_from_sorted_data(timing->gpu_ms, 1, timing->gpu_count)),
                      NUM("gpu_p95_ms", slow_ms)));
}

void check_scenes(Guide *guide, const StudyNeeds *needs) {
    const char *gpu = guide->loop.display->station.gpu;
    if (gpu_is_software(gpu))
        findings_add(&guide->findings, "gpu", GRADE_PROBLEM,
                     "The picture is drawn in software, which is too slow for a headset. Install "
                     "the GPU's driver.");
    if (needs->has_more_scenes)
        findings_add(&guide->findings, "scene", GRADE_WARNING,
                     "Only the first %d of the study's scenes were tried.", MAX_SCENES);
    GpuTimer timer = {0};
    for (size_t i = 0; i < needs->scene_count && i < SCENES_TIMED; i++) {
        const Scene *scene = &needs->scenes[i];
        guide_tell(
            guide, "Scenes",
            text_format(
                guide->arena,
                "Scene %zu is %s, for %.0f seconds. Look at it and move it, but give no answer.",
                i + 1, scene->name, timed_for_s),
            3);
        SceneTiming timing = {0};
        guide->shown_s = 0;
        guide->loop.gpu_timer = &timer;
        while (guide->status == FRAME_READY && timing.seen_s < timed_for_s &&
               guide->shown_s < longest_scene_s) {
            if (start_scene(guide, scene, false))
                time_one_showing(guide, &timing);
            end_scene(guide);
        }
        guide->loop.gpu_timer = NULL;
        if (guide->status == FRAME_READY)
            report_scene(guide, i + 1, scene, &timing);
    }
}
