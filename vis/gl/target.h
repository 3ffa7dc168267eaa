/* An anti-aliased sRGB picture to draw one view into. Start from `RenderTarget target = {0}`, and
 * draw between target_begin and target_resolve. */
#pragma once

#include "vis/gl/graphics.h"

typedef struct {
    bool flat; /* no multisampling, for shapes whose shaders smooth their edges */
    int width, height;
    GLuint drawn, resolved; /* framebuffers, before and after the samples are averaged */
    GLuint renderbuffers[3];
} RenderTarget;

/* Gives it the size of the view, clears its depth but not its colour, and sets the view. */
void target_begin(RenderTarget *target, Graphics *graphics, const View *view);

/* Clears the depth and sets the view, so that what is drawn next covers what is already there. */
void target_overlay(Graphics *graphics, const View *view);

/* Ends the drawing, and leaves the picture bound for reading. */
void target_resolve(RenderTarget *target);

/* What holds the resolved picture. Contexts share renderbuffers, but not framebuffers. */
GLuint target_resolved_renderbuffer(const RenderTarget *target);

/* The resolved picture as sRGB bytes, three to a pixel, from the top row down. */
uint8_t *target_read(const RenderTarget *target, Arena *arena);

/* Makes `half` the resolved picture at half its size, each pixel the mean of four. */
void target_halve(const RenderTarget *target, RenderTarget *half);
