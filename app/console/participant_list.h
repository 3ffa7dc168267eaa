/* Two cards of the start page: how many participants each row of the design has, and the list of
 * everyone so far, in which the experimenter can choose one. */
#pragma once

#include "app/console/ui.h"
#include "study/store/study_overview.h"

typedef struct {
    StudyOverview overview;
    const char *balance; /* the sentence about it */
    size_t selected;     /* an index into the overview's participants, or NOT_FOUND */
    size_t first_shown;  /* how far the list is scrolled */
} ParticipantList;

/* Reads the database. Nobody is then selected, and the list shows its end. */
bool participant_list_load(ParticipantList *list, Database *database, Arena *arena, Error *error);

/* Returns true if the experimenter has just selected someone, which needs `selectable`. */
bool participant_list_add(ParticipantList *list, Ui *ui, UiRect bounds, bool selectable);
