/* Places the scene in front of the participant, and moves it as it is when they are recentred.
 *
 * A vis never learns of a move. It stays in the coordinates that it was shown in, the scene's, and
 * the screen's `scene_pose` says where those now are. Its input and its cameras are converted into
 * them, so whatever the participant has built survives, in every technique. */
#pragma once

#include "study/session/state.h"

/* For a screen that has just been set: puts its panel and its vis in front of the head. */
void scene_place(Session *session);

/* Logs a recentring, which takes place in the next frame that has a head. `by` is who asked. */
void scene_recentre(Session *session, const char *by);

/* Takes in a move of the runtime's origin, and carries out a recentring that is due. The scene also
 * comes to a participant who is `returning` to it. */
void scene_update(Session *session, const InputFrame *input, bool returning);

/* A pose of the display's, in the scene's coordinates. */
Pose scene_from_display(const Screen *screen, Pose pose);

/* The latest frame as the vis should get it: only fresh presses, in the scene's coordinates. */
InputFrame scene_input(const Session *session);
