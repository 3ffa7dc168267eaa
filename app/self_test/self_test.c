#include "app/self_test/self_test.h"

#include "app/self_test/check_controls.h"
#include "app/self_test/check_picture.h"
#include "app/self_test/check_scenes.h"
#include "app/self_test/check_tracking.h"

void self_test_open(Guide *guide, DisplayDevice *display, FILE *transcript, uint64_t seed,
                    Arena *arena) {
    *guide = (Guide){.findings = findings_create(&display->station, arena),
                     .transcript = transcript,
                     .arena = arena,
                     .random = random_stream(arena, seed, STREAM_CHECK, 0, 0),
                     .status = FRAME_READY};
    frame_loop_open(&guide->loop, display);
}

void self_test_run(Guide *guide, const Protocol *protocol) {
    StudyNeeds needs = study_needs_of(protocol, guide->arena);
    check_controls(guide, &needs);
    check_tracking(guide);
    check_floor(guide);
    float smallest_em_deg = survey_scenes(guide, &needs);
    check_small_text(guide, smallest_em_deg);
    check_greys(guide);
    check_sound(guide, &needs);
    check_scenes(guide, &needs);
    if (guide->status != FRAME_READY)
        findings_add(&guide->findings, "end", GRADE_PROBLEM, "The check %s before its end.",
                     guide->status == FRAME_CLOSED ? "was stopped" : "failed");
    guide->transcript = NULL;
    guide_say(guide, findings_verdict(&guide->findings),
              "Take the headset off. The computer shows the details.");
    static const double verdict_shown_s = 5;
    while (guide->frame.input.attending && guide->shown_s < verdict_shown_s &&
           guide_next_frame(guide))
        continue;
}
