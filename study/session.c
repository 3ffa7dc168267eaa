#include "study/session.h"

#include "base/clock.h"

#include <math.h>

/* Two clicks further apart than this are two grabs: someone is moving the map hand over hand. */
static const float double_click_reach_m = 0.05F;
/* Buttons are read once a frame, so slow frames must not make a double-click impossible. */
enum { DOUBLE_CLICK_FRAMES = 3 };
static const double end_screen_s = 6;

const char *screen_name(ScreenKind kind) {
    static const char *const names[] = {
        [SCREEN_BLANK] = "blank",       [SCREEN_SAY] = "say",
        [SCREEN_REST] = "rest",         [SCREEN_EXPLORE] = "explore",
        [SCREEN_STIMULUS] = "stimulus", [SCREEN_ANSWER] = "answer",
        [SCREEN_FEEDBACK] = "feedback", [SCREEN_QUESTION] = "question",
        [SCREEN_PAUSED] = "paused",     [SCREEN_WELCOME_BACK] = "welcome-back",
        [SCREEN_END] = "end",
    };
    return names[kind];
}

ScreenKind screen_of_step(const Step *step) {
    static const ScreenKind screens[] = {
        [STEP_SAY] = SCREEN_SAY,         [STEP_REST] = SCREEN_REST,
        [STEP_EXPLORE] = SCREEN_EXPLORE, [STEP_QUESTION] = SCREEN_QUESTION,
        [STEP_TRIAL] = SCREEN_STIMULUS,
    };
    return step ? screens[step->kind] : SCREEN_END;
}

static const Protocol *protocol_of(const Session *session) {
    return session->desc.schedule->protocol;
}

static const Step *current_step(const Session *session) {
    const Schedule *schedule = session->desc.schedule;
    return session->step < schedule->count ? &schedule->steps[session->step] : NULL;
}

static void put(const Session *session, int64_t time_ns, Record record) {
    record.time_ns = time_ns;
    record.step = session->step;
    session->desc.sink.put(session->desc.sink.self, &record);
}

static void note(const Session *session, int64_t time_ns, const char *name, const char *detail) {
    put(session, time_ns, (Record){.kind = RECORD_EVENT, .event = {name, detail}});
}

static void place_afresh(Session *session, const InputFrame *input) {
    if (pose_is_valid(input->head))
        session->screen.anchor = pose_levelled(input->head.pose);
    session->screen.showing++;
    session->screen.revision++;
}

static void show(Session *session, const InputFrame *input, ScreenKind kind) {
    Screen *screen = &session->screen;
    const Step *step = current_step(session);
    bool has_vis = kind == SCREEN_EXPLORE || kind == SCREEN_STIMULUS || kind == SCREEN_FEEDBACK;
    screen->kind = kind;
    screen->step = step;
    screen->stimulus = has_vis ? session->stimulus : NULL;
    screen->since_ns = input->display_ns;
    screen->title = screen->text = "";
    if (kind == SCREEN_SAY || kind == SCREEN_REST || kind == SCREEN_EXPLORE) {
        screen->title = varying_at(&step->item->title, step->levels)->value.text;
        screen->text = varying_at(&step->item->text, step->levels)->value.text;
    } else if (kind == SCREEN_QUESTION) {
        screen->text = step->question->text;
    } else if (kind == SCREEN_STIMULUS || kind == SCREEN_ANSWER) {
        Settings task = settings_at(&step->item->block->task_settings, step->levels);
        screen->text = settings_text(&task, "prompt");
    }
    if (kind == SCREEN_ANSWER || kind == SCREEN_QUESTION)
        form_start(&screen->form, protocol_of(session), step);
    if (kind == SCREEN_REST)
        screen->rest_left_s = (int64_t)ceil(step->item->rest_s);
    for (Hand hand = 0; hand < HAND_COUNT; hand++)
        session->last_click[hand].time_ns = 0;
    session->await = AWAIT_NOTHING;
    place_afresh(session, input);
    note(session, input->display_ns, "screen", screen_name(kind));
}

/* One panel stays up until the next replaces it, which spares the eyes a flash. */
static void await_step(Session *session, const InputFrame *input) {
    if (step_shows_vis(current_step(session)) || session->screen.stimulus)
        show(session, input, SCREEN_BLANK);
    session->await = AWAIT_STEP;
}

static void go_on(Session *session, const InputFrame *input) {
    session->step++;
    await_step(session, input);
}

static void begin_step(Session *session, const InputFrame *input) {
    const Step *step = current_step(session);
    if (step_shows_vis(step)) {
        if (session->screen.since_ns == 0)
            await_step(session, input);
        session->stimulus = session->desc.stimuli.take(session->desc.stimuli.self, session->step);
        double blank_s = s_from_ns(input->display_ns - session->screen.since_ns);
        if (!session->stimulus ||
            (step->kind == STEP_TRIAL && blank_s < protocol_of(session)->gap_s))
            return;
    }
    if (step && step->kind == STEP_TRIAL) {
        session->attempt_open = true;
        session->outcome = (Outcome){0};
        session->trace = (Trace){input->display_ns, protocol_of(session)->pose_rate_hz, 0};
        put(session, input->display_ns,
            (Record){.kind = RECORD_ONSET, .stimulus = session->stimulus});
    }
    show(session, input, screen_of_step(step));
}

static void close_attempt(Session *session, int64_t time_ns) {
    if (session->attempt_open)
        put(session, time_ns, (Record){.kind = RECORD_OUTCOME, .outcome = session->outcome});
    session->attempt_open = false;
}

static bool ends_looking(Session *session, const InputFrame *input, const Press *press) {
    /* The onset is a prediction, so a press can be older than the picture. */
    if (press->time_ns <= session->screen.since_ns)
        return false;
    const HandInput *hand = &input->hands[press->hand];
    if (press->kind != PRESS_TRIGGER || hand->device == DEVICE_MOUSE)
        return press->kind == PRESS_DONE;
    Click before = session->last_click[press->hand];
    Click click = session->last_click[press->hand] =
        (Click){press->time_ns, session->frames, hand->grip.pose.position};
    bool quick =
        s_from_ns(click.time_ns - before.time_ns) <= protocol_of(session)->double_click_s ||
        click.frame - before.frame <= DOUBLE_CLICK_FRAMES;
    return before.time_ns && quick &&
           glms_vec3_distance(before.position, click.position) < double_click_reach_m;
}

static void hand_in(Session *session, const InputFrame *input, const Press *press) {
    const Screen *screen = &session->screen;
    if (screen->kind == SCREEN_QUESTION) {
        put(session, press->time_ns,
            (Record){.kind = RECORD_ANSWER, .answer = {&screen->form, screen->since_ns}});
    } else {
        session->outcome.done = true;
        session->outcome.answer = screen->form.value;
        close_attempt(session, press->time_ns);
    }
    if (screen->step->practice && screen->step->item->block->feedback)
        session->await = AWAIT_FEEDBACK;
    else
        go_on(session, input);
}

static void press_on_message(Session *session, const InputFrame *input, const Press *press) {
    ScreenKind kind = session->screen.kind;
    bool cut_short = kind == SCREEN_REST && press->kind == PRESS_END_REST;
    bool resting = kind == SCREEN_REST && session->screen.rest_left_s > 0;
    bool done = kind == SCREEN_EXPLORE && ends_looking(session, input, press);
    if (!cut_short && !done && (press->kind != PRESS_CONFIRM || resting))
        return;
    if (cut_short)
        note(session, press->time_ns, "rest-ended", "by the experimenter");
    put(session, press->time_ns, (Record){.kind = RECORD_STEP_DONE});
    go_on(session, input);
}

static void take_press(Session *session, const InputFrame *input, const Press *press) {
    bool confirms = press->kind == PRESS_CONFIRM;
    switch (session->screen.kind) {
    case SCREEN_SAY:
    case SCREEN_REST:
    case SCREEN_EXPLORE:
        press_on_message(session, input, press);
        break;
    case SCREEN_STIMULUS:
        if (ends_looking(session, input, press)) {
            session->outcome.looked_until_ns = press->time_ns;
            show(session, input, SCREEN_ANSWER);
        }
        break;
    case SCREEN_ANSWER:
    case SCREEN_QUESTION:
        session->screen.revision++;
        if (form_press(&session->screen.form, press))
            hand_in(session, input, press);
        break;
    case SCREEN_FEEDBACK:
        if (confirms || ends_looking(session, input, press))
            go_on(session, input);
        break;
    case SCREEN_PAUSED:
    case SCREEN_WELCOME_BACK:
        if (confirms)
            await_step(session, input);
        break;
    case SCREEN_END:
        session->finished = session->finished || confirms;
        break;
    case SCREEN_BLANK:
        break;
    }
}

static void watch_devices(Session *session, const InputFrame *input) {
    static const char *const changed[HAND_COUNT] = {"left-device", "right-device"};
    int64_t now_ns = input->display_ns;
    for (Hand hand = 0; hand < HAND_COUNT; hand++) {
        if (input->hands[hand].device != session->devices[hand])
            note(session, now_ns, changed[hand], device_name(input->hands[hand].device));
        session->devices[hand] = input->hands[hand].device;
    }
    bool head_tracked = input->head.flags == POSE_TRACKED;
    if (head_tracked != session->head_tracked)
        note(session, now_ns, "head-tracking", head_tracked ? "gained" : "lost");
    session->head_tracked = head_tracked;
    if (input->attending != session->attending)
        note(session, now_ns, "focus", input->attending ? "gained" : "lost");
    session->attending = input->attending;
    if (input->recentred) {
        note(session, now_ns, "recentred", "");
        session->outcome.recentred = true;
        place_afresh(session, input);
    }
}

static void watch_time(Session *session, const InputFrame *input) {
    Screen *screen = &session->screen;
    if (screen->kind == SCREEN_STIMULUS && input->period_ns > 0) {
        int64_t frames = (input->display_ns - session->last_display_ns + input->period_ns / 2) /
                         input->period_ns;
        session->outcome.dropped_frames += frames > 1 ? (size_t)(frames - 1) : 0;
    }
    session->last_display_ns = input->display_ns;
    session->frames++;
    double shown_s = s_from_ns(input->display_ns - screen->since_ns);
    if (screen->kind == SCREEN_REST) {
        int64_t left_s = (int64_t)fmax(0, ceil(screen->step->item->rest_s - shown_s));
        screen->revision += left_s != screen->rest_left_s;
        screen->rest_left_s = left_s;
    }
    if (screen->kind == SCREEN_END && shown_s >= end_screen_s)
        session->finished = true;
}

void session_start(Session *session, const SessionDesc *desc) {
    *session = (Session){
        .desc = *desc,
        .step = desc->first_step,
        .await = desc->resumed ? AWAIT_WELCOME : AWAIT_STEP,
        .screen = {.title = "", .text = "", .anchor = pose_at(xyz(0, 1.6F, 0), 0, 0)},
    };
}

void session_update(Session *session, const InputFrame *input) {
    bool returns = input->attending && !session->attending;
    watch_devices(session, input);
    watch_time(session, input);
    if (!input->attending) {
        /* Nobody should come back to a trial that has started without them. */
        bool trial_next = session->screen.kind == SCREEN_BLANK && session->screen.since_ns != 0;
        if (session->attempt_open || trial_next) {
            close_attempt(session, input->display_ns);
            show(session, input, SCREEN_PAUSED);
        }
        return;
    }
    if (returns)
        place_afresh(session, input);

    /* Presses that were meant for one screen never reach the next. */
    size_t showing = session->screen.showing;
    for (size_t i = 0; i < input->press_count; i++)
        if (session->await == AWAIT_NOTHING && session->screen.showing == showing)
            take_press(session, input, &input->presses[i]);

    if (session->await == AWAIT_NOTHING || !pose_is_valid(input->head) ||
        !session->desc.sink.durable(session->desc.sink.self))
        return;
    if (session->await == AWAIT_STEP)
        begin_step(session, input);
    else
        show(session, input,
             session->await == AWAIT_FEEDBACK ? SCREEN_FEEDBACK : SCREEN_WELCOME_BACK);
}

void session_observe(Session *session, const InputFrame *input, const VisState *vis) {
    if (session->screen.kind == SCREEN_STIMULUS)
        trace_frame(&session->trace, input, vis, session->step, session->desc.sink);
}

void session_stop(Session *session, const char *reason) {
    if (session->last_display_ns == 0)
        return;
    close_attempt(session, session->last_display_ns);
    note(session, session->last_display_ns, "stopped", reason);
}
