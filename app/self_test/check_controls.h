/* The part of the self-test that asks for each control in turn, and sees whether it arrives. */
#pragma once

#include "app/self_test/guide.h"
#include "app/self_test/study_needs.h"

/* Waits for the wearer and their controllers first. */
void check_controls(Guide *guide, const StudyNeeds *needs);

/* Plays the study's sound, if it has one, and asks whether it is heard. */
void check_sound(Guide *guide, const StudyNeeds *needs);
