#include "base/os/display/window_system.h"

#include <GL/glx.h>
#include <SDL.h>
#include <stdlib.h>

const char *os_window_system_choose(bool for_headset) {
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    bool chosen_by_user = getenv("SDL_VIDEODRIVER") != NULL;
    bool has_screen = getenv("DISPLAY") || (!for_headset && getenv("WAYLAND_DISPLAY"));
    /* OpenXR needs a GLX context, which only X11 has. Without any hint, SDL would fall back to a
     * driver whose windows nobody can see. */
    if (for_headset || !chosen_by_user)
        SDL_SetHintWithPriority(SDL_HINT_VIDEODRIVER, for_headset ? "x11" : "x11,wayland",
                                SDL_HINT_OVERRIDE);
    return has_screen || chosen_by_user ? NULL : "DISPLAY is not set";
}

OsGlContext os_gl_context_current(void) {
    return (OsGlContext){.display = glXGetCurrentDisplay(),
                         .surface = glXGetCurrentDrawable(),
                         .context = glXGetCurrentContext()};
}

void os_gl_context_make_current(OsGlContext context) {
    if (context.context && glXGetCurrentContext() != context.context)
        glXMakeCurrent(context.display, context.surface, context.context);
}

void os_gl_context_release(void) {
    if (glXGetCurrentContext())
        glXMakeCurrent(glXGetCurrentDisplay(), None, NULL);
}
