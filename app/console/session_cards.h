/* The right-hand column of the console's page during a sitting: progress, the health of the
 * equipment, the answers and the log. It only draws. */
#pragma once

#include "app/console/ui.h"
#include "app/frame/sitting_status.h"

void session_cards_add(Ui *ui, UiRect bounds, const SittingStatus *status, bool shows_answers);
