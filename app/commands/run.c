#include "app/commands/commands.h"
#include "app/stage.h"
#include "study/store/recorder.h"
#include "study/store/study.h"

typedef struct {
    Call *call;
    Database *database;
    Participant participant;
    Schedule schedule;
    DisplayDevice *display;
    Recorder *recorder; /* NULL until there is something to record */
} Sitting;

static void put_record(void *self, const Record *record) {
    RecordSink sink = recorder_sink(((Sitting *)self)->recorder);
    sink.put(sink.self, record);
}

static bool is_durable(void *self) {
    RecordSink sink = recorder_sink(((Sitting *)self)->recorder);
    return sink.durable(sink.self);
}

/* A participant takes a slot only now that the display is known to work. */
static bool start_recording(Sitting *sitting, Error *error) {
    const Station *station = &sitting->display->station;
    bool resumed = sitting->participant.row != 0;
    database_begin(sitting->database);
    Ledger ledger =
        ledger_open(sitting->database, &sitting->schedule, &sitting->participant, station);
    if (!database_commit(sitting->database, error))
        return false;
    fprintf(
        stderr,
        "%s participant %s in slot %zu at step %zu of %zu, %s%s. Escape stops; F2 ends a rest.\n",
        resumed ? "Resuming" : "Starting", sitting->participant.name, sitting->participant.slot,
        sitting->participant.next_step + 1, sitting->schedule.count,
        station->headset ? "on the headset " : "in a window",
        station->headset ? station->headset : "");
    sitting->recorder = recorder_create(ledger);
    return true;
}

static bool run_frames(Sitting *sitting, Stage *stage, Error *error) {
    Session *session = &stage->runner->session;
    FrameStatus status = FRAME_READY;
    while (status == FRAME_READY && !session->finished)
        status = recorder_failed(sitting->recorder, error) ? FRAME_FAILED
                                                           : stage_next_frame(stage, error);
    static const char *const reasons[] = {
        [FRAME_READY] = "finished", [FRAME_CLOSED] = "closed", [FRAME_FAILED] = "failed"};
    session_stop(session, reasons[status]);

    bool complete = session->step == sitting->schedule.count;
    bool kept = recorder_destroy(sitting->recorder, error);
    if (complete && kept) {
        printf("Participant %s has completed the study. The data is in %s.\n",
               sitting->participant.name, sitting->database->path);
        return true;
    }
    fprintf(
        stderr,
        "Participant %s has not finished. The same command resumes after the last saved answer.\n",
        sitting->participant.name);
    return kept && status != FRAME_FAILED;
}

static bool sit(Sitting *sitting, const Protocol *protocol) {
    Call *call = sitting->call;
    Error *error = &call->error;
    if (!study_matches(sitting->database, protocol, error) ||
        !participant_choose(sitting->database, call_text(call, "participant"), false,
                            &sitting->participant, error))
        return false;
    sitting->schedule = schedule_make(protocol, sitting->participant.slot, &call->arena);
    sitting->display = display_create(call_text(call, "display"),
                                      text_format(&call->arena, "vistrial: %s", protocol->title),
                                      call->fonts, error);
    if (!sitting->display)
        return false;
    Runner *runner = runner_create(&(RunnerDesc){.schedule = &sitting->schedule,
                                                 .first_step = sitting->participant.next_step,
                                                 .resumed = sitting->participant.row != 0,
                                                 .sink = {put_record, is_durable, sitting}});
    Stage stage;
    bool ok = stage_start(&stage, sitting->display, runner, error) &&
              start_recording(sitting, error) && run_frames(sitting, &stage, error);
    runner_destroy(runner);
    sitting->display->destroy(sitting->display);
    return ok;
}

static bool run(Call *call) {
    const Protocol *protocol = call_protocol(call);
    Sitting sitting = {.call = call};
    sitting.database =
        protocol ? database_open(call_text(call, "db"), DATABASE_RECORD, &call->error) : NULL;
    bool ok = sitting.database && sit(&sitting, protocol);
    database_close(sitting.database);
    return ok;
}

const Command run_command = {
    "run",
    "PROTOCOL",
    "Runs a participant's session, or resumes it.",
    "run tiltmap-1 --db study.db --participant P01",
    run,
    {OPTION_DATABASE,
     {.name = "participant",
      .value = "ID",
      .help = "who; without this, the last one if unfinished, or else a new one"},
     OPTION_DISPLAY},
};
