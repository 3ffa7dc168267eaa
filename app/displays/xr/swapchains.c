#include "app/displays/xr/swapchains.h"

#include "base/os/clock.h"

#include <assert.h>

/* A runtime takes any format other than sRGB to be linear. Linear colour needs 16 bits to keep dark
 * shades apart, so only such formats are fallbacks. */
static bool choose_format(Swapchains *swapchains, XrSession session, Arena *arena,
                          int64_t *out_format, Error *error) {
    static const struct {
        int64_t format;
        const char *name;
    } wanted[] = {{GL_SRGB8_ALPHA8, "GL_SRGB8_ALPHA8"},
                  {GL_SRGB8, "GL_SRGB8"},
                  {GL_RGBA16F, "GL_RGBA16F"},
                  {GL_RGBA16, "GL_RGBA16"}};
    uint32_t count = 0;
    xrEnumerateSwapchainFormats(session, 0, &count, NULL);
    int64_t *offered = ARENA_NEW(arena, int64_t, count);
    if (!runtime_ok(swapchains->runtime,
                    xrEnumerateSwapchainFormats(session, count, &count, offered),
                    "list its image formats", error))
        return false;
    for (size_t w = 0; w < COUNT_OF(wanted); w++) {
        for (uint32_t i = 0; i < count; i++) {
            if (offered[i] == wanted[w].format) {
                *out_format = offered[i];
                swapchains->format_name = wanted[w].name;
                return true;
            }
        }
    }
    error_set(error, "%s offers no image format that shows colours faithfully",
              swapchains->runtime->name);
    return error_hint(error, "use a runtime with sRGB or 16-bit swapchains");
}

static bool create_eye(EyeSwapchain *eye, const HeadsetRuntime *runtime, XrSession session,
                       int64_t format, Arena *arena, Error *error) {
    XrSwapchainCreateInfo info = {
        .type = XR_TYPE_SWAPCHAIN_CREATE_INFO,
        .usageFlags = XR_SWAPCHAIN_USAGE_COLOR_ATTACHMENT_BIT | XR_SWAPCHAIN_USAGE_TRANSFER_DST_BIT,
        .format = format,
        .sampleCount = 1,
        .width = (uint32_t)eye->width,
        .height = (uint32_t)eye->height,
        .faceCount = 1,
        .arraySize = 1,
        .mipCount = 1,
    };
    if (!runtime_ok(runtime, xrCreateSwapchain(session, &info, &eye->chain), "create a swapchain",
                    error))
        return false;
    uint32_t count = 0;
    xrEnumerateSwapchainImages(eye->chain, 0, &count, NULL);
    eye->images = ARENA_NEW(arena, XrSwapchainImageOpenGLKHR, count);
    for (uint32_t i = 0; i < count; i++)
        eye->images[i].type = XR_TYPE_SWAPCHAIN_IMAGE_OPENGL_KHR;
    return runtime_ok(runtime,
                      xrEnumerateSwapchainImages(eye->chain, count, &count,
                                                 (XrSwapchainImageBaseHeader *)eye->images),
                      "list a swapchain's images", error);
}

bool swapchains_create(Swapchains *swapchains, const HeadsetRuntime *runtime, XrSession session,
                       Arena *arena, Error *error) {
    swapchains->runtime = runtime;
    if (swapchains->source == 0) { /* these outlive a session */
        glGenFramebuffers(1, &swapchains->source);
        glGenFramebuffers(1, &swapchains->destination);
    }
    XrViewConfigurationView views[MAX_VIEWS] = {{.type = XR_TYPE_VIEW_CONFIGURATION_VIEW},
                                                {.type = XR_TYPE_VIEW_CONFIGURATION_VIEW}};
    uint32_t count = 0;
    int64_t format = 0;
    bool ok = runtime_ok(runtime,
                         xrEnumerateViewConfigurationViews(
                             runtime->instance, runtime->system,
                             XR_VIEW_CONFIGURATION_TYPE_PRIMARY_STEREO, MAX_VIEWS, &count, views),
                         "describe the two eyes", error) &&
              choose_format(swapchains, session, arena, &format, error);
    for (size_t i = 0; i < MAX_VIEWS && ok; i++) {
        EyeSwapchain *eye = &swapchains->eyes[i];
        *eye = (EyeSwapchain){.width = (int)views[i].recommendedImageRectWidth,
                              .height = (int)views[i].recommendedImageRectHeight};
        ok = create_eye(eye, runtime, session, format, arena, error);
    }
    return ok;
}

bool swapchains_acquire(Swapchains *swapchains, size_t eye, Error *error) {
    assert(eye < MAX_VIEWS);
    const HeadsetRuntime *runtime = swapchains->runtime;
    XrSwapchain chain = swapchains->eyes[eye].chain;
    XrSwapchainImageAcquireInfo acquire = {.type = XR_TYPE_SWAPCHAIN_IMAGE_ACQUIRE_INFO};
    if (!runtime_ok(runtime,
                    xrAcquireSwapchainImage(chain, &acquire, &swapchains->eyes[eye].acquired),
                    "hand over an image", error))
        return false;
    XrSwapchainImageWaitInfo wait = {.type = XR_TYPE_SWAPCHAIN_IMAGE_WAIT_INFO,
                                     .timeout = NS_PER_S};
    XrResult waited = XR_TIMEOUT_EXPIRED;
    while (waited == XR_TIMEOUT_EXPIRED)
        waited = xrWaitSwapchainImage(chain, &wait);
    return runtime_ok(runtime, waited, "hand over an image", error);
}

bool swapchains_fill(Swapchains *swapchains, size_t eye, GLuint picture, Error *error) {
    assert(eye < MAX_VIEWS);
    const EyeSwapchain *chain = &swapchains->eyes[eye];
    glBindFramebuffer(GL_READ_FRAMEBUFFER, swapchains->source);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, swapchains->destination);
    /* Attaching the picture afresh is what makes another context's drawing visible to this one. */
    glFramebufferRenderbuffer(GL_READ_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, picture);
    glFramebufferTexture(GL_DRAW_FRAMEBUFFER, GL_COLOR_ATTACHMENT0,
                         chain->images[chain->acquired].image, 0);
    glEnable(GL_FRAMEBUFFER_SRGB); /* decodes for a linear format, and changes nothing for sRGB */
    glBlitFramebuffer(0, 0, chain->width, chain->height, 0, 0, chain->width, chain->height,
                      GL_COLOR_BUFFER_BIT, GL_NEAREST);
    glFramebufferRenderbuffer(GL_READ_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, 0);
    glFramebufferTexture(GL_DRAW_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, 0, 0);
    XrSwapchainImageReleaseInfo release = {.type = XR_TYPE_SWAPCHAIN_IMAGE_RELEASE_INFO};
    return runtime_ok(swapchains->runtime, xrReleaseSwapchainImage(chain->chain, &release),
                      "take an image back", error);
}
