/* Writes a workspace into the state that is logged in every frame, and restores it from there for
 * replay. docs/techniques/imaxes.md lists the names of the objects and scalars. */
#pragma once

#include "technique/vis_state.h"
#include "vis/imaxes/workspace.h"

/* It holds the names and labels, which must outlast the trial in which they were logged. */
typedef struct ImaxesStateLog ImaxesStateLog;

ImaxesStateLog *imaxes_state_log_create(Arena *arena);

/* Call at the start of each trial. */
void imaxes_state_log_start(ImaxesStateLog *log, const ImaxesTable *table);

void imaxes_state_log_write(ImaxesStateLog *log, const ImaxesWorkspace *workspace,
                            VisState *out_state);

/* Plots and links are taken as logged, since near a threshold the poses do not determine them. */
void imaxes_state_log_restore(const ImaxesStateLog *log, const VisState *state,
                              ImaxesWorkspace *workspace);
