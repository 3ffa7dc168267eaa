/* What a protocol asks of the hardware: its controls, and the different scenes that it shows. */
#pragma once

#include "study/design/schedule.h"

/* Only so many scenes are tried, so that the self-test stays short. */
enum { MAX_SCENES = 60 };

typedef struct {
    Schedule schedule; /* of one step */
    const Vis *vis;
    const char *name; /* its condition and dataset */
    double cost_ms;   /* of a frame that was drawn out of sight */
} Scene;

typedef struct {
    bool both_hands, grip, keyboard;
    const Sound *sound; /* NULL if the study is silent */
    double double_click_s;
    Scene *scenes; /* one for each condition, dataset and part of the procedure */
    size_t scene_count;
    bool has_more_scenes; /* than MAX_SCENES */
} StudyNeeds;

StudyNeeds study_needs_of(const Protocol *protocol, Arena *arena);
