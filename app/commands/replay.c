#include "app/commands/commands.h"

#include "app/replay/player.h"

static bool play(Call *call, Reel *reel) {
    const char *out = call_text(call, "out");
    const char *view = call_text(call, "view");
    const char *where = call_text(call, "display");
    Error *error = &call->error;
    DisplayDevice *display =
        out ? offscreen_display_create((int)call_number(call, "width", 1600),
                                       (int)call_number(call, "height", 1200), false, call->fonts,
                                       error)
            : display_create(where ? where : "desktop", "vistrial: replay", call->fonts, error);
    if (!display)
        return false;
    Player player = {display,
                     reel,
                     .from_outside = !view || text_equal(view, "outside"),
                     .playing = !call_text(call, "at"),
                     .speed = 1,
                     .picture_path = out};
    FrameStatus status = player_next_frame(&player, error);
    while (status == FRAME_READY && !out)
        status = player_next_frame(&player, error);
    display->destroy(display);
    return status != FRAME_FAILED;
}

static bool seek(Call *call, Reel *reel) {
    const char *at = call_text(call, "at");
    double t_s = 0;
    if (at && (!text_to_number(at, &t_s) || t_s < 0 || t_s > reel_length_s(reel) + 0.1)) {
        error_in(&call->error, call->operand, "this attempt has no moment `%s`", at);
        return error_hint(&call->error, "give --at a number of seconds from 0 to %.1f",
                          reel_length_s(reel));
    }
    reel_seek(reel, t_s);
    return true;
}

static bool run(Call *call) {
    Reel reel = {database_open(call->operand, DATABASE_READ, &call->error)};
    int64_t row = 0;
    bool ok =
        reel.database &&
        playback_find(reel.database, call_text(call, "participant"), call_number(call, "trial", 0),
                      call_number(call, "attempt", 0), &row, &call->error) &&
        reel_load(&reel, row, &call->error) && seek(call, &reel) && call_fonts(call) &&
        play(call, &reel);
    reel_close(&reel);
    database_close(reel.database);
    return ok;
}

const Command replay_command = {
    "replay",
    "DB",
    "Plays recorded attempts back, from the database alone.",
    "replay study.db --participant P01 --trial 12",
    run,
    {{.name = "participant", .value = "ID", .help = "whose; without this, the first"},
     {"trial", "N", "as in trials.csv; without this, their first", .whole = {1, MOST_TRIALS}},
     {"attempt", "N", "without this, the trial's last", .whole = {1, 1e9}},
     {"view", "outside|eyes", "with trails (the default), or as the participant saw it",
      .choices = true},
     {.name = "at", .value = "SECONDS", .help = "start paused at this moment"},
     {"display", "xr|desktop", "a headset, or a window (the default)", .choices = true},
     {"out", "FILE.png", "save that moment and exit; needs no screen", 'o'},
     {"width", "PIXELS", "of that picture (default 1600)", .whole = {16, 8192}},
     {"height", "PIXELS", "default 1200", .whole = {16, 8192}}},
};
