#include "vis/gl/target.h"

#include <assert.h>

enum { SAMPLES = 4 };

static void attach_renderbuffer(GLuint renderbuffer, GLenum attachment, GLenum format, int samples,
                                const View *view) {
    glBindRenderbuffer(GL_RENDERBUFFER, renderbuffer);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, format, view->width, view->height);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, renderbuffer);
}

static void resize(RenderTarget *target, const View *view) {
    assert(view->width > 0 && view->height > 0);
    int samples = target->flat ? 0 : SAMPLES;
    if (target->drawn == 0) {
        glGenFramebuffers(1, &target->drawn);
        glGenFramebuffers(1, &target->resolved);
        glGenRenderbuffers(COUNT_OF(target->renderbuffers), target->renderbuffers);
    }
    glBindFramebuffer(GL_FRAMEBUFFER, target->resolved);
    attach_renderbuffer(target->renderbuffers[0], GL_COLOR_ATTACHMENT0, GL_SRGB8_ALPHA8, 0, view);
    glBindFramebuffer(GL_FRAMEBUFFER, target->drawn);
    attach_renderbuffer(target->renderbuffers[1], GL_COLOR_ATTACHMENT0, GL_SRGB8_ALPHA8, samples,
                        view);
    attach_renderbuffer(target->renderbuffers[2], GL_DEPTH_STENCIL_ATTACHMENT, GL_DEPTH24_STENCIL8,
                        samples, view);
    target->width = view->width;
    target->height = view->height;
}

void target_begin(RenderTarget *target, Graphics *graphics, const View *view) {
    if (target->width != view->width || target->height != view->height)
        resize(target, view);
    glBindFramebuffer(GL_FRAMEBUFFER, target->drawn);
    glViewport(0, 0, view->width, view->height);
    glEnable(GL_FRAMEBUFFER_SRGB);
    target_overlay(graphics, view);
}

void target_overlay(Graphics *graphics, const View *view) {
    glDepthMask(GL_TRUE);
    glClear(GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    graphics_set_view(graphics, view);
}

void target_resolve(RenderTarget *target) {
    assert(target->drawn);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, target->drawn);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, target->resolved);
    glBlitFramebuffer(0, 0, target->width, target->height, 0, 0, target->width, target->height,
                      GL_COLOR_BUFFER_BIT, GL_NEAREST);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, target->resolved);
}

GLuint target_resolved_renderbuffer(const RenderTarget *target) {
    assert(target->resolved);
    return target->renderbuffers[0];
}

uint8_t *target_read(const RenderTarget *target, Arena *arena) {
    assert(target->resolved);
    size_t row_bytes = 3 * (size_t)target->width;
    uint8_t *pixels = arena_alloc(arena, (size_t)target->height, row_bytes);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, target->resolved);
    glDisable(GL_FRAMEBUFFER_SRGB);
    for (int row = 0; row < target->height; row++)
        glReadPixels(0, target->height - 1 - row, target->width, 1, GL_RGB, GL_UNSIGNED_BYTE,
                     pixels + (size_t)row * row_bytes);
    return pixels;
}

void target_halve(const RenderTarget *target, RenderTarget *half) {
    View view = {.width = (target->width + 1) / 2, .height = (target->height + 1) / 2};
    half->flat = true;
    if (half->width != view.width || half->height != view.height)
        resize(half, &view);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, target->resolved);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, half->resolved);
    glBlitFramebuffer(0, 0, target->width, target->height, 0, 0, view.width, view.height,
                      GL_COLOR_BUFFER_BIT, GL_LINEAR);
}
