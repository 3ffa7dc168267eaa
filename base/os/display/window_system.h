/* What SDL leaves to the system when it opens a window for OpenGL. */
#pragma once

#include <stdbool.h>

/* Tells SDL which video driver to use, so call it before SDL_Init. With `for_headset`, the driver
 * is one whose contexts OpenXR accepts. Returns NULL, or the reason why there can be no window. */
const char *os_window_system_choose(bool for_headset);

/* Asks the driver, because SDL does not notice when a library switches the context. The context is
 * an SDL_GLContext of a window that was opened for a headset. */
bool os_gl_context_is_current(const void *context);
