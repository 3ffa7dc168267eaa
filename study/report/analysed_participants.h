/* Whose data counts in an analysis. The report, its R script, `stats --scored` and `power --pilot`
 * take the rule from here. Which of their attempts count is in study/tasks/scored_attempts.h. */
#pragma once

#include "study/store/participants.h"

typedef struct {
    bool has[KIND_COUNT];
} ParticipantKinds;

typedef struct {
    const char *name;
    ParticipantKind kind;
    bool left_out; /* they were excluded, or they withdrew */
} ParticipantStanding;

typedef struct {
    ParticipantStanding *items;
    size_t count;
} ParticipantStandings;

ParticipantStandings participant_standings_read(Database *database, Arena *arena);

/* The kind to analyse if none is asked for: the real participants if any of them can be analysed,
 * or else the pilots, or else the simulated ones. */
ParticipantKinds analysed_kinds_default(ParticipantStandings participants);

bool participant_is_analysed(ParticipantStanding participant, ParticipantKinds kinds);
