/* A simulated session is recorded, and each sampled frame is drawn live and from the database. */
#include "support/app.h"

#include "app/commands/command_line.h"
#include "app/frame/session_runner.h"
#include "app/replay/replay_scene.h"
#include "base/os/clock.h"
#include "study/simulation/participant.h"

enum { PROBES = 3, FRAMES_PER_PROBE = 189 /* 2.1 s, which is on the sampling grid */ };

static void write_record(void *writer, const Record *record) {
    record_writer_write(writer, record);
}

/* For each kind of dataset: one of it, the vis's settings, and a task. */
static const char *const setups[][4] = {
    {"areas", "builtin: us-states", "pointing: true, width_m: 0.8", "comparison"},
    {"points", "kind: points, generate: 4000", "style: diamond", "tile"},
    {"terrain", "kind: terrain, builtin: jacksboro", "detail: distance", "terrain-value"},
    {"forest", "kind: forest, generate: 40", "vignette: 0", "forest-most"},
    {"table", "kind: table, generate_rows: 300", "layout: parallel", "correlation"},
    {"", "kind: none", "file: " SOURCE_DIR "/docs/images/prism.png", "given, prompt: Look"},
};

static const Protocol *protocol_showing(const Vis *kind) {
    const Schema *schema = &kind->schema;
    size_t i = 0;
    while (!text_equal(setups[i][0], schema->dataset_kind ? schema->dataset_kind : ""))
        assert_true(++i < COUNT_OF(setups));
    const char *text =
        text_format(arena,
                    "vistrial: 1\ndatasets: {d: {%s}}\nconditions: {c: {vis: %s, %s}}\n"
                    "simulation: {time: 60 s, movement: 0.95}\n"
                    "procedure: [block: {task: {kind: %s}}]\n",
                    setups[i][1], schema->name, setups[i][2], setups[i][3]);
    Catalogue catalogue = catalogue_make(NULL, arena);
    Problems problems = {arena};
    const Protocol *protocol = protocol_parse(text, "p.yaml", &catalogue, arena, &problems);
    if (!protocol)
        fail_msg("%s: %s", schema->name, problems.items[0].error.cause);
    return protocol;
}

static void record(const Vis *kind, Database *database, Photo *out_photos) {
    Schedule schedule = schedule_make(protocol_showing(kind), 1, arena);
    database_begin(database);
    RecordWriter writer = record_writer_open(
        database, &schedule, &(Participant){.name = "P", .slot = 1}, &(Station){"simulated"});
    SessionRunner *runner = session_runner_create(
        &(SessionRunnerDesc){&schedule, .wait_for_stimuli = true,
                             .sink = {write_record, record_sink_none().durable, &writer}});
    SimulatedParticipant simulated = simulated_participant_make(&schedule, 5, NS_PER_S, 90, arena);
    for (int shown = 0; shown <= PROBES * FRAMES_PER_PROBE; shown += runner->vis != NULL) {
        InputFrame input;
        simulated_participant_next_frame(&simulated, &runner->session.screen, &runner->state,
                                         &input);
        input.hands[HAND_LEFT].aim.flags = input.hands[HAND_RIGHT].aim.flags =
            0; /* beams are not logged */
        assert_ok(session_runner_update(runner, &input, &(OutputFrame){0}, error));
        if (shown > 0 && shown % FRAMES_PER_PROBE == 0)
            *out_photos++ = photograph((Shown){runner->vis, runner->instance}, input.head.pose);
    }
    assert_ok(database_commit(database, error));
    session_runner_destroy(runner);
}

static size_t differing_pixels(const Photo *a, const Photo *b) {
    size_t count = 0;
    for (size_t i = 0; i < 3 * (size_t)a->view.width * a->view.height; i += 3)
        count += abs(a->pixels[i + 1] - b->pixels[i + 1]) > 60;
    return count;
}

TEST(every_vis_replays_as_it_was_shown) {
    Catalogue catalogue = catalogue_make(NULL, arena);
    /* All stay open, because the graphics know a dataset by its address. */
    Database **databases = ARENA_NEW(arena, Database *, catalogue.vis_names.count);
    for (size_t i = 0; i < catalogue.vis_names.count; i++) {
        Photo live[PROBES] = {0};
        print_message("%s\n", catalogue.views[i]->schema.name);
        databases[i] =
            database_open(scratch_path(catalogue.views[i]->schema.name), DATABASE_EDIT, error);
        record(catalogue.views[i], databases[i], live);
        ReplayScene scene = {.database = databases[i], .catalogue = &catalogue};
        assert_ok(replay_scene_load(&scene, 1, error));
        for (size_t probe = PROBES; probe-- > 0;) { /* backwards, as when scrubbing */
            replay_scene_seek(&scene, 2.1 * (double)(probe + 1));
            Photo replayed = photograph((Shown){scene.vis, scene.instance}, scene.moment.head.pose);
            /* A name or a label that hysteresis kept can differ: under a thousandth of the picture.
             */
            assert_in_range(differing_pixels(&live[probe], &replayed), 0, 800);
            assert_true(differing_pixels(&live[(probe + 1) % PROBES], &replayed) > 800);
        }
        replay_scene_close(&scene);
    }
    for (size_t i = 0; i < catalogue.vis_names.count; i++)
        database_close(databases[i]);
}

TEST(poses_glide_between_samples_but_never_across_a_gap) {
    PlaybackSample moments[] = {{0, 0}, {0.1, 1}, {0.5, 5}};
    for (size_t i = 0; i < COUNT_OF(moments); i++)
        moments[i].head = (TrackedPose){pose_at(xyz((float)i, 0, 0), 0, 0), POSE_TRACKED};
    Playback playback = {.moments = moments, .count = 3};
    static const double times_s[] = {0.025, 0.45, 9};
    static const float expected_x[] = {0.25F, 1, 2};
    for (size_t i = 0; i < COUNT_OF(times_s); i++) {
        PlaybackSample moment = {.vis.arena = arena};
        playback_at(&playback, times_s[i], &moment);
        assert_at(moment.head.pose.position, expected_x[i], 0, 0);
    }
}
