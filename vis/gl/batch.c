#include "vis/gl/batch.h"

#include <assert.h>
#include <string.h>

/* In items. It is generous, so that shapes which come and go do not make a batch grow in a steady
 * frame. Memory that is never written costs nothing. */
enum { INITIAL_CAPACITY = 4096 };

void batch_begin(DrawBatch *batch, const BatchKind *kind, Graphics *graphics) {
    assert(kind->item_size > 0 && (!batch->graphics || batch->graphics == graphics));
    *batch = (DrawBatch){
        .kind = kind, .graphics = graphics, .items = batch->items, .buffer = batch->buffer};
    /* Reserved here, because the first item may be added in a steady frame. */
    batch->items = arena_reserve(&graphics->arena, batch->items, INITIAL_CAPACITY, kind->item_size);
}

void batch_add(DrawBatch *batch, const void *item) {
    assert(batch->kind);
    size_t size = batch->kind->item_size;
    batch->items = arena_reserve(&batch->graphics->arena, batch->items, batch->count + 1, size);
    memcpy(batch->items + batch->count++ * size, item, size);
    batch->uploaded = false;
}

void batch_draw(DrawBatch *batch) {
    if (batch->count == 0)
        return;
    if (!batch->uploaded)
        graphics_upload(&batch->buffer, batch->items, batch->count * batch->kind->item_size);
    batch->uploaded = true;
    glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 0, batch->buffer);
    graphics_use(batch->graphics, &batch->kind->program, batch->kind->pass);
    graphics_draw(batch->graphics, batch->count * batch->kind->vertices_per_item);
}
