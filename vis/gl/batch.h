/* A list of shapes of one kind, drawn with one call. Call batch_begin, batch_add for each shape,
 * and batch_draw for each view. It grows as needed and keeps its memory, so refilling it every
 * frame allocates nothing. */
#pragma once

#include "vis/gl/graphics.h"

typedef struct {
    ShaderProgram program; /* reads the items from storage buffer 0 */
    RenderPass pass;
    size_t item_size, vertices_per_item;
} BatchKind;

typedef struct {
    const BatchKind *kind;
    Graphics *graphics;
    char *items;
    size_t count;
    GLuint buffer;
    bool uploaded;
} DrawBatch;

/* Empties it. A batch starts as `{0}`, and must always be given the same graphics. */
void batch_begin(DrawBatch *batch, const BatchKind *kind, Graphics *graphics);
void batch_add(DrawBatch *batch, const void *item);
void batch_draw(DrawBatch *batch);
