/* The images that the runtime's compositor shows, one chain for each eye. */
#pragma once

#include "app/displays/xr/runtime.h"

typedef struct {
    XrSwapchain chain;
    XrSwapchainImageOpenGLKHR *images;
    int width, height;
} Eye;

typedef struct {
    const Runtime *runtime;
    Eye eyes[MAX_VIEWS];
    const char *format_name;
    GLuint framebuffer;
} Swapchains;

/* What this creates goes with the session. */
bool swapchains_create(Swapchains *swapchains, const Runtime *runtime, XrSession session,
                       Arena *arena, Error *error);
bool swapchains_fill(Swapchains *swapchains, size_t eye, const Target *picture, Error *error);
