/* An anti-aliased sRGB picture to draw one view into. Start from `Target target = {0}`. */
#pragma once

#include "vis/gl/graphics.h"

typedef struct {
    bool flat; /* for shapes that soften their own edges, which need no multisampling */
    int width, height;
    GLuint drawn, resolved; /* framebuffers */
    GLuint renderbuffers[3];
} Target;

/* Sizes and clears it, and sets the view. */
void target_begin(Target *target, Graphics *graphics, const View *view);

/* What is drawn next goes over all that is there, from this view. */
void target_overlay(Graphics *graphics, const View *view);

/* Ends the drawing, and leaves the picture bound for reading. */
void target_resolve(Target *target);

/* The resolved picture as sRGB bytes, three to a pixel, from the top row down. */
uint8_t *target_read(const Target *target, Arena *arena);

/* Makes `half` the resolved picture at half its size, each pixel the mean of four. */
void target_halve(const Target *target, Target *half);
