/* The images that the runtime's compositor shows, one chain for each eye. */
#pragma once

#include "app/displays/xr/runtime.h"

typedef struct {
    XrSwapchain chain;
    XrSwapchainImageOpenGLKHR *images;
    int width, height;
} EyeSwapchain;

typedef struct {
    const HeadsetRuntime *runtime;
    EyeSwapchain eyes[MAX_VIEWS];
    const char *format_name;
    GLuint framebuffer;
} Swapchains;

/* The swapchains are destroyed with the session. */
bool swapchains_create(Swapchains *swapchains, const HeadsetRuntime *runtime, XrSession session,
                       Arena *arena, Error *error);

/* Copies a resolved picture of the eye's size into its next image. */
bool swapchains_fill(Swapchains *swapchains, size_t eye, const RenderTarget *picture, Error *error);
