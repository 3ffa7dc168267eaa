#include "study/store/csv_scene_moves_table.h"

#include "study/store/csv_columns.h"

static const CsvColumn columns[] = {
    PARTICIPANT,
    TRIAL,
    ATTEMPT,
    {"t_s", "s", "When the scene was moved, since onset", "v.since_onset_ns / 1e9", 6},
    {"cause", "",
     "runtime or experimenter for a recentring; resumed for a scene kept through a pause",
     "v.cause", 0},
    {"yaw_deg", "degrees",
     "The scene as it was first laid out is turned left by this, about the y axis", "v.yaw_deg", 4},
    {"x", "m", "It is then shifted to the right by this", "v.x", 6},
    {"y", "m", "And up by this", "v.y", 6},
    {"z", "m", "And backwards by this", "v.z", 6},
    {"origin_yaw_deg", "degrees",
     "How far the runtime's own origin has turned left since onset; poses.csv is corrected for it",
     "v.origin_yaw_deg", 4},
    {"origin_x", "m", "How far that origin has moved to the right", "v.origin_x", 6},
    {"origin_y", "m", "How far it has moved up", "v.origin_y", 6},
    {"origin_z", "m", "How far it has moved backwards", "v.origin_z", 6},
    {"origin_estimated", "",
     "1 if the runtime did not say how its origin moved, so that the head's jump was used, else 0",
     "v.origin_estimated", 0},
    KIND_OF_PARTICIPANT,
    {0},
};

const CsvTable csv_scene_moves_table = {.name = "scene_moves",
                                        .columns = columns,
                                        .source = FROM_ATTEMPTS
                                        "CROSS JOIN scene_moves v ON v.attempt_id = a.id "
                                        "ORDER BY p.id, t.trial, a.attempt, v.id"};
