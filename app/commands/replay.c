#include "app/commands/commands.h"

#include "app/replay/replay_player.h"

static bool play(CommandContext *context, ReplayScene *scene) {
    const char *out = command_option(context, "out");
    const char *view = command_option(context, "view");
    const char *display_name = command_option(context, "display");
    Error *error = &context->error;
    DisplayDevice *display =
        out ? offscreen_display_create((int)command_option_number(context, "width", 1600),
                                       (int)command_option_number(context, "height", 1200), false,
                                       context->fonts, error)
            : display_create(display_name ? display_name : "desktop", "vistrial: replay",
                             context->fonts, error);
    if (!display)
        return false;
    ReplayPlayer player = {.display = display,
                           .scene = scene,
                           .from_outside = !view || text_equal(view, "outside"),
                           .playing = !command_option(context, "at"),
                           .speed = 1,
                           .picture_path = out};
    FrameStatus status = replay_player_next_frame(&player, error);
    while (status == FRAME_READY && !out)
        status = replay_player_next_frame(&player, error);
    display->destroy(display);
    return status != FRAME_FAILED;
}

static bool seek(CommandContext *context, ReplayScene *scene) {
    const char *at = command_option(context, "at");
    double t_s = 0;
    if (at && (!text_to_number(at, &t_s) || t_s < 0 || t_s > replay_scene_length_s(scene) + 0.1)) {
        error_in(&context->error, context->operand, "this attempt has no moment `%s`", at);
        return error_hint(&context->error, "give --at a number of seconds from 0 to %.1f",
                          replay_scene_length_s(scene));
    }
    replay_scene_seek(scene, t_s);
    return true;
}

static bool run(CommandContext *context) {
    Catalogue catalogue = catalogue_make(NULL, &context->arena);
    ReplayScene scene = {.database =
                             database_open(context->operand, DATABASE_READ, &context->error),
                         .catalogue = &catalogue};
    int64_t row = 0;
    bool ok = scene.database &&
              playback_find(scene.database, command_option(context, "participant"),
                            command_option_number(context, "trial", 0),
                            command_option_number(context, "attempt", 0), &row, &context->error) &&
              replay_scene_load(&scene, row, &context->error) && seek(context, &scene) &&
              command_fonts(context) && play(context, &scene);
    replay_scene_close(&scene);
    database_close(scene.database);
    return ok;
}

const Command replay_command = {
    .name = "replay",
    .operand = "DB",
    .summary = "Plays recorded attempts back, from the database alone.",
    .example = "replay study.db --participant P01 --trial 12",
    .run = run,
    .options = {{.name = "participant", .value = "ID", .help = "whose; without this, the first"},
                {.name = "trial",
                 .value = "N",
                 .help = "as in trials.csv; without this, their first",
                 .whole = {1, MAX_TRIALS}},
                {.name = "attempt",
                 .value = "N",
                 .help = "without this, the trial's last",
                 .whole = {1, 1e9}},
                {.name = "view",
                 .value = "outside|eyes",
                 .help = "with trails (the default), or as the participant saw it",
                 .choices = true},
                {.name = "at", .value = "SECONDS", .help = "start paused at this moment"},
                {.name = "display",
                 .value = "xr|desktop",
                 .help = "a headset, or a window (the default)",
                 .choices = true},
                {.name = "out",
                 .value = "FILE.png",
                 .help = "save that moment and exit; needs no screen",
                 .letter = 'o'},
                {.name = "width",
                 .value = "PIXELS",
                 .help = "of that picture (default 1600)",
                 .whole = {16, 8192}},
                {.name = "height", .value = "PIXELS", .help = "default 1200", .whole = {16, 8192}}},
};
