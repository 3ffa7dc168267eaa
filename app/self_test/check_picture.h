/* The parts of the self-test that are about what the wearer can see. Each question has an answer
 * that is drawn at random, so it cannot be given without looking. */
#pragma once

#include "app/self_test/guide.h"

/* Asks for digits to be read at the size of the study's smallest text. */
void check_small_text(Guide *guide, float smallest_em_deg);

/* Shows the grey ramp, and asks for squares to be counted on its darkest and its lightest step. */
void check_greys(Guide *guide);
