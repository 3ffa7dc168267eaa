/* The state machine of one sitting: input frames in, a screen and records out. It reads no clock
 * and no device, so a headset, a mouse and a simulated participant all run this same code.
 *
 * Each frame: session_update; then update and draw what session->screen says; then
 * session_observe. Nothing here allocates. */
#pragma once

#include "study/session/trace.h"
#include "study/tasks/trial.h"

typedef enum {
    SCREEN_BLANK, /* before a stimulus */
    SCREEN_SAY,
    SCREEN_REST,
    SCREEN_EXPLORE,
    SCREEN_STIMULUS,
    SCREEN_ANSWER, /* the form after a stimulus */
    SCREEN_FEEDBACK,
    SCREEN_QUESTION,
    SCREEN_PAUSED,
    SCREEN_WELCOME_BACK,
    SCREEN_END,
    SCREEN_WAITING, /* before there is a session */
} ScreenKind;

/* Why a session is paused. The participant can end the first three. */
typedef enum { PAUSE_AWAY, PAUSE_ASKED, PAUSE_CONTROLLER, PAUSE_EXPERIMENTER, PAUSE_DISK } Pause;

typedef struct {
    ScreenKind kind;
    const Step *step;   /* NULL at the end */
    const Trial *trial; /* NULL unless the screen is part of a trial or an exploration */
    bool shows_vis;
    const char *title, *text; /* from the protocol; either may be empty */
    Form form;
    Answer answer; /* what has been pointed at so far; in feedback, the answer that was given */
    int64_t rest_left_s;
    Pause pause;

    Pose anchor;      /* the levelled head, in front of which things are placed */
    int64_t since_ns; /* when this screen was first seen */
    size_t showing;   /* changes when things must be placed afresh */
    size_t revision;  /* changes with anything above */
} Screen;

typedef struct {
    /* A step's trial, or NULL if it is not ready. It lasts until the next step's is asked for. */
    const Trial *(*take)(void *self, size_t step);
    void *self;
} TrialSource;

typedef struct {
    const Schedule *schedule;
    size_t first_step;
    bool resumed;
    TrialSource trials;
    RecordSink sink;
    size_t frontier; /* where to go on after `first_step`, if that is a trial to redo */
    bool unbroken;   /* it goes on past the end of a sitting */
} SessionDesc;

typedef enum {
    AWAIT_NOTHING,
    AWAIT_STEP,     /* the disk, the gap and the stimulus, before `step` begins */
    AWAIT_FEEDBACK, /* the disk, before the truth is shown */
    AWAIT_WELCOME,  /* the participant's attention */
} Await;

typedef struct {
    int64_t time_ns; /* 0 if there was none on this screen */
    size_t frame;
    Vec3 position;
} Click;

/* Only the first four are for others to read. */
typedef struct {
    Screen screen;
    bool finished;

    SessionDesc desc;
    size_t step;

    size_t frontier;   /* the first step that has never been finished */
    bool skipping;     /* the trial at `step`, as soon as it has a stimulus to be recorded with */
    size_t begun_step; /* whose form and rest outlive a pause */
    int64_t begun_ns;
    Await await;
    const Trial *trial;
    bool attempt_open;
    size_t passed_in_a_row; /* of practice */
    Outcome outcome;
    Trace trace;
    Click last_click[HAND_COUNT];
    TrackedPose head;
    bool attending, head_tracked, hands_tracked[HAND_COUNT];
    size_t hand_in_use;   /* the last to press anything, or NOT_FOUND */
    int64_t hand_seen_ns; /* 0 if its loss has been dealt with */
    Device devices[HAND_COUNT];
    int64_t last_display_ns;
    size_t frames;
} Session;

void session_start(Session *session, const SessionDesc *desc);
void session_update(Session *session, const InputFrame *input);
void session_observe(Session *session, const InputFrame *input, const VisState *vis);

/* What an experimenter can do. Each is logged as an event. */
typedef enum {
    CONTROL_PAUSE,
    CONTROL_RESUME,
    CONTROL_END_REST,
    CONTROL_RESTART, /* the trial under way */
    CONTROL_REDO,    /* the last trial that was finished */
    CONTROL_SKIP,
    CONTROL_RECENTRE,
    CONTROL_NOTE,
    CONTROL_SPOKEN_ANSWER,
} Control;

bool session_allows(const Session *session, Control control);

/* Call between frames. The last two take a text, which must outlive the sink. Returns false if the
 * control is not allowed now, or if the text is no answer to the form. */
bool session_control(Session *session, Control control, const char *text);

/* Ends the sitting. An attempt under way is recorded as interrupted. */
void session_stop(Session *session, const char *reason);

const char *screen_name(ScreenKind kind);

/* Whether it shows a stimulus that is answered by pointing at it. */
bool screen_asks_to_point(const Screen *screen);

/* Whether the participant can go on from a message by confirming. */
bool screen_can_be_left(const Screen *screen);

/* The screen that a step opens with; SCREEN_END for NULL. */
ScreenKind screen_of_step(const Step *step);
