/* Which corrections of the program (technique/correction.h) a study's participants were given. */
#pragma once

#include "study/protocol/protocol.h"
#include "study/store/database.h"

/* The names of those that concern the protocol, joined by bars, as a session stores them. */
const char *corrections_of_protocol(const Protocol *protocol, Arena *arena);

/* Who was shown a trial that the correction concerns. Someone who was resumed may be in both. */
typedef struct {
    const Correction *correction;
    Names without, with; /* participants' IDs */
} CorrectionUse;

typedef struct {
    CorrectionUse *items;
    size_t count;
} CorrectionUses;

/* Lists the corrections that someone went without. `among` limits who counts, unless it is NULL. */
CorrectionUses corrections_missed(Database *database, Techniques techniques, const Names *among,
                                  Arena *arena);

/* The texts of those that earlier participants went without, and that nobody has been given yet. */
Names corrections_to_announce(Database *database, const Protocol *protocol, Arena *arena);
