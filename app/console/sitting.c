#include "app/console/sitting.h"

#include "app/console/session_page.h"

static void put_record(void *self, const Record *record) {
    SessionPage *desk = self;
    monitor_take(&desk->monitor, record);
    recorder_sink(desk->recorder).put(desk->recorder, record);
}

static bool is_durable(void *self) {
    Recorder *recorder = ((SessionPage *)self)->recorder;
    return recorder_sink(recorder).durable(recorder);
}

static bool is_stalled(void *self) {
    return recorder_health(((SessionPage *)self)->recorder).stalled;
}

/* A participant takes a slot only now that the display is known to work. */
static Recorder *start_recording(Database *database, const Schedule *schedule,
                                 Participant *participant, const Station *station, Error *error) {
    bool resumed = participant->row != 0;
    database_begin(database);
    RecordWriter writer = record_writer_open(database, schedule, participant, station);
    if (!database_commit(database, error))
        return NULL;
    fprintf(stderr, "%s %s %s in slot %zu at step %zu of %zu, %s%s.\n",
            resumed ? "Resuming" : "Starting",
            participant->kind == KIND_PILOT ? "pilot" : "participant", participant->name,
            participant->slot, participant->next_step + 1, schedule->count,
            station->headset ? "on the headset " : "in a window",
            station->headset ? station->headset : "");
    return recorder_create(writer);
}

static SittingEnd run_frames(Console *console, SessionPage *desk, Error *error) {
    static const char *const reasons[] = {
        [FRAME_READY] = "experimenter", [FRAME_CLOSED] = "closed", [FRAME_FAILED] = "failed"};
    Session *session = &desk->loop->runner->session;
    FrameStatus status = FRAME_READY;
    console_turn_to(console, session_page(desk), false);
    while (status == FRAME_READY && !session->finished && !desk->stop &&
           !recorder_health(desk->recorder).overflowed) {
        status = frame_loop_next_frame(desk->loop, error);
        console_refresh(console);
    }
    console_turn_to(console, (ConsolePage){0}, false);
    session_stop(session, !session->finished                              ? reasons[status]
                          : session->step < desk->monitor.schedule->count ? "sitting"
                                                                          : "finished");
    if (!recorder_destroy(desk->recorder, error) || status == FRAME_FAILED)
        return SITTING_FAILED;
    if (session->step == desk->monitor.schedule->count)
        return SITTING_COMPLETE;
    return status == FRAME_CLOSED ? SITTING_CLOSED : SITTING_STOPPED;
}

SittingEnd sitting_run(Console *console, Database *database, const Protocol *protocol,
                       Participant *participant, Error *error) {
    Arena arena = {0};
    FrameLoop *loop = console->loop;
    Schedule schedule = schedule_make(protocol, participant->slot, &arena);
    /* A participant at the same desk could see the correct answers. */
    SessionPage desk = {loop, participant,
                        monitor_make(&schedule, database, participant->row, &arena),
                        .arena = &arena, .shows_answers = loop->display->window_is_mirror};
    Runner *runner = runner_create(&(RunnerDesc){
        &schedule, participant->next_step, participant->frontier, .resumed = participant->row != 0,
        .sink = {put_record, is_durable, &desk, is_stalled}});
    if (participant_fits(database, participant, &schedule, error) &&
        frame_loop_start(loop, runner, error))
        desk.recorder =
            start_recording(database, &schedule, participant, &loop->display->station, error);
    SittingEnd end = desk.recorder ? run_frames(console, &desk, error) : SITTING_FAILED;
    if (end == SITTING_COMPLETE)
        printf("Participant %s has completed the study. The data is in %s.\n", participant->name,
               database->path);
    else if (desk.recorder)
        fprintf(
            stderr,
            "Participant %s has not finished, and can be resumed after the last saved answer.\n",
            participant->name);
    frame_loop_release(loop);
    runner_destroy(runner);
    arena_clear(&arena);
    return end;
}
