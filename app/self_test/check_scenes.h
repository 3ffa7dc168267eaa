/* The part of the self-test that finds the study's heaviest scenes, and times them in the headset.
 */
#pragma once

#include "app/self_test/guide.h"
#include "app/self_test/study_needs.h"

/* Draws every scene out of sight, and sorts them from the heaviest down. Returns the height of an
 * em of the smallest text in any of them, as seen from where a participant starts, in degrees. */
float survey_scenes(Guide *guide, StudyNeeds *needs);

/* After survey_scenes. */
void check_scenes(Guide *guide, const StudyNeeds *needs);
