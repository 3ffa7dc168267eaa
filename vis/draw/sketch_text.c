#include "vis/draw/sketch_text.h"

#include <assert.h>
#include <math.h>

/* A new text replaces the one in its bucket that was used longest ago. Each entry has room for a
 * short text from the start, so that a new text in mid-trial allocates nothing. */
enum { BUCKETS = 256, BUCKET_SIZE = 4, RESERVED_GLYPHS = 64 };

typedef struct {
    uint64_t key, last_used;
    Label label;
} CachedLabel;

typedef struct {
    CachedLabel entries[BUCKETS][BUCKET_SIZE];
    uint64_t clock;
} LabelCache;

static LabelCache *cache_of(Graphics *graphics) {
    static const char key = 0;
    LabelCache *cache = graphics_cached(graphics, &key, sizeof *cache);
    for (size_t i = 0; cache->clock == 0 && i < BUCKETS * BUCKET_SIZE; i++)
        cache->entries[i / BUCKET_SIZE][i % BUCKET_SIZE].label.glyphs.items =
            arena_reserve(&graphics->arena, NULL, RESERVED_GLYPHS, sizeof(Glyph));
    cache->clock++;
    return cache;
}

/* FNV-1a. It leaves the high bits of short texts alike, so the last step spreads the low bits over
 * them: otherwise all the numbers on an axis would compete for one bucket. */
static uint64_t key_of(const char *text, bool bold, float max_ems) {
    static const uint64_t prime = 1099511628211U;
    uint64_t key = (14695981039346656037U ^ (2 * (uint64_t)(16 * max_ems) + bold)) * prime;
    for (const char *c = text; *c; c++)
        key = (key ^ (unsigned char)*c) * prime;
    return (key ^ key >> 32) * 0x9E3779B97F4A7C15U;
}

const Label *cached_label(Graphics *graphics, const char *text, bool bold, float max_ems) {
    assert(text);
    uint64_t key = key_of(text, bold, max_ems);
    LabelCache *cache = cache_of(graphics);
    CachedLabel *bucket = cache->entries[(key >> 56) % BUCKETS];
    CachedLabel *entry = bucket;
    for (size_t i = 1; i < BUCKET_SIZE && entry->key != key; i++)
        if (bucket[i].key == key || bucket[i].last_used < entry->last_used)
            entry = &bucket[i];
    if (entry->key != key)
        label_lay_out_within(&entry->label, graphics->fonts, &graphics->arena, text,
                             (LabelStyle){.bold = bold}, max_ems);
    entry->key = key;
    entry->last_used = cache->clock;
    return &entry->label;
}

float sketch_text(Sketch *sketch, const char *text, float x, float y, TextStyle ink) {
    const Label *label = cached_label(sketch->quads.graphics, text, false, 40);
    sketch_label(sketch, label, x, y, ink);
    return label->width * ink.size_m;
}

float sketch_fitted_text(Sketch *sketch, const char *text, bool bold, float room_m, vec2s at,
                         TextStyle ink) {
    const Label *label =
        cached_label(sketch->quads.graphics, text, bold, room_m / ink.size_m / 0.6F);
    ink.size_m = fminf(ink.size_m, room_m / fmaxf(label->width, 1e-3F));
    sketch_label(sketch, label, at.x, at.y, ink);
    return label->width * ink.size_m;
}
