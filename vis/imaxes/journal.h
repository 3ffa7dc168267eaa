/* A workspace as logged state, and back again. docs/techniques/imaxes.md lists the names. */
#pragma once

#include "technique/vis_state.h"
#include "vis/imaxes/workspace.h"

/* Keeps the names and labels, which must outlast the trial that they were logged in. */
typedef struct Journal Journal;

Journal *journal_create(Arena *arena);
void journal_write(Journal *journal, const Workspace *workspace, VisState *out_state);

/* Plots and links are taken as logged, since near a threshold the poses do not settle them. */
void journal_restore(const Journal *journal, const VisState *state, Workspace *workspace);
