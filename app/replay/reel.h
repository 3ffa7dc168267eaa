/* One recorded attempt at a time, and the scene that it makes at any moment. */
#pragma once

#include "study/store/playback.h"
#include "vis/sketch.h"
#include "vis/vis.h"

/* Start from `{0}` with `database` set, and end with reel_close. */
typedef struct {
    Database *database;
    DatasetShelf shelf;
    Arena arena; /* of the playback */
    Playback playback;
    Pose anchor;
    const VisKind *vis;
    void **instances; /* one for each kind of vis */
    void *instance;

    double t_s;
    Moment moment;
    Sketch sketch;
} Reel;

/* Goes to its start. */
bool reel_load(Reel *reel, int64_t attempt_row, Error *error);
void reel_close(Reel *reel);

double reel_length_s(const Reel *reel);

/* The time is kept within the attempt. */
void reel_seek(Reel *reel, double t_s);

/* From outside, the scene has the participant's head too, and trails behind head and hands. */
void reel_prepare(Reel *reel, bool from_outside, Graphics *graphics, Vec3 viewer);
void reel_draw(Reel *reel);
