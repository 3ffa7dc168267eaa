#include "vis/honeycomb/phrases.h"

const char *const honeycomb_phrases[] = {
    [PHRASE_POINTS] = "Points",
    [PHRASE_SLOPE] = "Slope",
    [PHRASE_GENERATED] = "Generated points",
    [PHRASE_NO_VALUE] = "No value",
    [PHRASE_ZOOM_HELP] = "Up and down zoom where you point. Drag a zoomed plot to see more of it.",
    [PHRASE_ZOOM] = "Zoom",
    [PHRASE_TILE_SIZE] = "Tile size",
    [PHRASE_KERNEL] = "Kernel",
    [PHRASE_SHADE] = "Shade",
    [PHRASE_POINT_SIZE] = "Point size",
    [PHRASE_COUNT] = NULL,
};

const char *honeycomb_phrase(const Sketch *sketch, HoneycombPhrase phrase) {
    return graphics_translate(sketch->quads.graphics, honeycomb_phrases[phrase]);
}
