/* Tells the participant when what they are building has reached a limit, or cannot be bound. */
#pragma once

#include "vis/imaxes/drawing.h"
#include "vis/imaxes/interaction.h"

void imaxes_draw_notices(ImaxesDrawing *drawing, const ImaxesWorkspace *workspace,
                         const ImaxesInteraction *interaction);
