/* Whether someone who began under an earlier version of the protocol can go on under the latest. */
#pragma once

#include "study/design/schedule.h"
#include "study/store/participants.h"

/* Fails if an amendment has changed the part of their schedule that they have been through. */
bool amendments_allow_resuming(Database *database, const Participant *participant,
                               const Schedule *schedule, Error *error);
