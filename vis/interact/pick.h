/* Pointing with either hand at one of a vis's numbered items, and picking it as the answer. */
#pragma once

#include "base/input.h"
#include "technique/stimulus.h"
#include "technique/vis_state.h"
#include "vis/draw/sketch.h"

/* Where a hand's ray ends. */
typedef struct {
    double item;      /* NAN for none */
    float distance_m; /* 0 for no beam */
} RayHit;

typedef struct {
    const Stimulus *stimulus;
    double pointed, picked; /* NAN for none */
    Hand hand;              /* that pointed last, which has priority */
    HandInput hands[HAND_COUNT];
    RayHit hits[HAND_COUNT];
} Pointing;

/* In feedback, the answer that was given is picked. */
Pointing pointing_start(const Stimulus *stimulus);

/* The hand feels a tick as it comes to another item. */
void pointing_aim(Pointing *pointing, const RayHit hits[HAND_COUNT], const InputFrame *input,
                  OutputFrame *output);

bool pointing_can_pick(const Pointing *pointing, double item);

/* A click on what can be the answer picks it, and so must not grab. Returns the frame without
 * those presses. */
InputFrame pointing_take_picks(Pointing *pointing, const InputFrame *input, OutputFrame *output);

/* Both steps, where the answer is one of some round signs, which count from 1. A sign whose radius
 * is 0 is not there. */
typedef struct {
    Vec3 centre;
    float radius_m;
} RoundSign;

InputFrame pointing_at_signs(Pointing *pointing, const RoundSign *signs, size_t count,
                             const InputFrame *input, OutputFrame *output);

/* Around such a sign, in the sketch's plane: whether it is pointed at, picked, or the truth. */
void pointing_add_rings(const Pointing *pointing, Sketch *sketch, size_t index, float radius_m);

void pointing_add_beams(const Pointing *pointing, Sketch *sketch);

Answer pointing_answer(const Pointing *pointing);

/* Sets the answer, and adds the scalar `picked` if the answer is to be pointed at. */
void pointing_log(const Pointing *pointing, VisState *out_state);
void pointing_restore(Pointing *pointing, const VisState *state);
