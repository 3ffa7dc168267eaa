#include "app/audit/audit.h"

#include "app/audit/guessable.h"
#include "app/audit/heavy_scene.h"
#include "app/audit/order.h"
#include "app/audit/practice.h"
#include "app/audit/repeated.h"
#include "app/audit/visibility.h"

enum { USUAL_PARTICIPANTS = 24, USUAL_MOST_TRIALS = 5000 };

size_t audit_usual_participants(const Protocol *protocol) {
    Arena scratch = {0};
    size_t trials = schedule_make(protocol, 1, &scratch).trial_count;
    arena_clear(&scratch);
    size_t participants = USUAL_PARTICIPANTS;
    while (participants > 2 && participants * trials > USUAL_MOST_TRIALS)
        participants--;
    return participants;
}

static void note_unused_acceptances(Audit *audit) {
    const Acceptances *accepted = &audit->sample.protocol->accepted;
    for (const Acceptance *at = accepted->items; at < accepted->items + accepted->count; at++) {
        bool used = false;
        for (const AuditFigure *figure = audit->figures;
             figure < audit->figures + audit->figure_count; figure++)
            used = used || (figure->found && acceptance_covers(at, figure->code, figure->scope));
        if (!used)
            audit_note(audit, at->code, at->scope,
                       "The protocol accepts this, but it was not found. Remove it from `audit`, "
                       "or the report will list it.");
    }
}

/* With few participants, some group may have nobody in it. */
static void note_missing_groups(Audit *audit) {
    const Protocol *protocol = audit->sample.protocol;
    SampledSteps steps = audit->sample.steps;
    for (size_t index = 0; index < protocol->factor_count; index++) {
        const Factor *factor = &protocol->factors[index];
        for (size_t level = 0; factor->order == ORDER_BETWEEN && level < factor->design_count;
             level++) {
            bool met = false;
            for (size_t i = 0; i < steps.count; i++)
                met = met || steps.items[i]->step->levels.of[index] == level;
            for (AuditCode code = 0; !met && code < AUDIT_CODE_COUNT; code++)
                if (code != AUDIT_ORDER_CONFOUND)
                    audit_not_checked(audit, code, (AuditScope){.factor = factor->name},
                                      "Nobody is in the group `%s`. Raise --participants.",
                                      factor->levels.items[level]);
        }
    }
}

static void note_lack_of_trials(Audit *audit) {
    SampledSteps steps = audit->sample.steps;
    for (size_t i = 0; i < steps.count; i++)
        if (steps.items[i]->scored)
            return;
    for (AuditCode code = 0; code < AUDIT_CODE_COUNT; code++) {
        bool measured = false;
        for (size_t i = 0; i < audit->figure_count; i++)
            measured = measured || audit->figures[i].code == code;
        if (!measured)
            audit_not_checked(audit, code, (AuditScope){0}, "There is no scored trial.");
    }
}

static void run_checks(Audit *audit, DrawnSteps drawn) {
    TestedFactors tested = tested_factors(audit->sample.protocol, audit->arena);
    audit->steps_drawn = drawn.count;
    audit_guessable(audit);
    audit_repeated(audit);
    audit_visibility(audit, drawn);
    audit_practice(audit, tested);
    audit_order(audit, tested);
    audit_heavy_scenes(audit, drawn);
    note_lack_of_trials(audit);
    note_missing_groups(audit);
    note_unused_acceptances(audit);
}

bool audit_run(const Protocol *protocol, size_t participants, Graphics *graphics, Arena *arena,
               Audit *out_audit, Error *error) {
    *out_audit = (Audit){.arena = arena};
    AuditScene scene = {.protocol = protocol, .graphics = graphics, .instances.arena = arena};
    graphics->phrases = &protocol->phrases;
    DrawnSteps drawn = {0};
    bool ok = audit_sample_make(&scene, participants, arena, &out_audit->sample, error) &&
              audit_draw_pictures(&scene, &out_audit->sample, arena, &drawn, error);
    audit_scene_clear(&scene);
    if (ok)
        run_checks(out_audit, drawn);
    return ok;
}
