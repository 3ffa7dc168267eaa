/* The parts of the self-test that are about where the head, the hands and the floor are. */
#pragma once

#include "app/self_test/guide.h"

/* Asks the wearer to move, and sees whether the head and each controller follow without a break. */
void check_tracking(Guide *guide);

/* Asks for a controller on the floor, and sees how far from a height of 0 that is. */
void check_floor(Guide *guide);
