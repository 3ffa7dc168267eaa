/* The images that the runtime's compositor shows, one chain for each eye. */
#pragma once

#include "app/displays/xr/runtime.h"

typedef struct {
    XrSwapchain chain;
    XrSwapchainImageOpenGLKHR *images;
    int width, height;
    uint32_t acquired; /* the index of the image to fill */
} EyeSwapchain;

typedef struct {
    const HeadsetRuntime *runtime;
    EyeSwapchain eyes[MAX_VIEWS];
    const char *format_name;
    GLuint source, destination; /* framebuffers */
} Swapchains;

/* Start from `{0}`. The swapchains are destroyed with the session. */
bool swapchains_create(Swapchains *swapchains, const HeadsetRuntime *runtime, XrSession session,
                       Arena *arena, Error *error);

/* Waits for the eye's next image. Then swapchains_fill copies a renderbuffer of the eye's size into
 * it, and gives it back to the runtime. */
bool swapchains_acquire(Swapchains *swapchains, size_t eye, Error *error);
bool swapchains_fill(Swapchains *swapchains, size_t eye, GLuint picture, Error *error);
