/* The scene of a recorded attempt at any moment: its vis, and the participant's head and hands.
 * Load an attempt, seek a moment, prepare once a frame, and draw for each eye. */
#pragma once

#include "app/frame/vis_instances.h"
#include "study/protocol/catalogue.h"
#include "study/store/playback.h"
#include "vis/draw/sketch.h"

/* Start from `{0}` with `database` and `catalogue` set, and end with replay_scene_close. */
typedef struct {
    Database *database;
    const Catalogue *catalogue;
    DatasetCache shelf;
    Arena arena; /* of the playback */
    Playback playback;
    const char *caption; /* whose attempt it is, and how it ended */
    Pose anchor;
    const Vis *vis;
    VisInstances instances;
    void *instance;

    double t_s;
    PlaybackSample moment;
    Sketch sketch;
} ReplayScene;

/* Replaces the attempt that was loaded before, and goes to the start of the new one. */
bool replay_scene_load(ReplayScene *scene, int64_t attempt_row, Error *error);
void replay_scene_close(ReplayScene *scene);

double replay_scene_length_s(const ReplayScene *scene);

/* The time is kept within the attempt. */
void replay_scene_seek(ReplayScene *scene, double t_s);

/* From outside, the scene has the participant's head too, and trails behind head and hands. */
void replay_scene_prepare(ReplayScene *scene, bool from_outside, Graphics *graphics, Vec3 viewer);
void replay_scene_draw(ReplayScene *scene);
