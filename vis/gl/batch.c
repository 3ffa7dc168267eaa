#include "vis/gl/batch.h"

#include <string.h>

/* Enough for all but a wrapped chart, which is the same from frame to frame. Pages that are never
 * used cost nothing. */
enum { LEAST_ROOM = 4096 };

void batch_begin(Batch *batch, const BatchKind *kind, Graphics *graphics) {
    *batch =
        (Batch){.kind = kind, .graphics = graphics, .items = batch->items, .buffer = batch->buffer};
    /* Now, since the first item may come in a steady frame. */
    batch->items = arena_reserve(&graphics->arena, batch->items, LEAST_ROOM, kind->item_size);
}

void batch_add(Batch *batch, const void *item) {
    size_t size = batch->kind->item_size;
    batch->items = arena_reserve(&batch->graphics->arena, batch->items, batch->count + 1, size);
    memcpy(batch->items + batch->count++ * size, item, size);
    batch->uploaded = false;
}

void batch_draw(Batch *batch) {
    if (batch->count == 0)
        return;
    if (!batch->uploaded)
        graphics_upload(&batch->buffer, batch->items, batch->count * batch->kind->item_size);
    batch->uploaded = true;
    glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 0, batch->buffer);
    graphics_use(batch->graphics, &batch->kind->program, batch->kind->pass);
    graphics_draw(batch->graphics, batch->count * batch->kind->vertices_per_item);
}
