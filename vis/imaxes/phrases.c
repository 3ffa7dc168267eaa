#include "vis/imaxes/phrases.h"

const char *const imaxes_phrases[] = {
    [IMAXES_PHRASE_MISSING] = "n/a",
    [IMAXES_PHRASE_GENERATED] = "Generated data",
    [IMAXES_PHRASE_TOO_MANY_AXES] = "No room for more axes",
    [IMAXES_PHRASE_TOO_MANY_PLOTS] = "Too many plots to show them all",
    [IMAXES_PHRASE_TOO_MANY_LINKS] = "Too many links to show them all",
    [IMAXES_PHRASE_COLOUR] = "Colour",
    [IMAXES_PHRASE_SIZE] = "Size",
    [IMAXES_PHRASE_HOW_TO_BIND] = "Drop a rod here",
    [IMAXES_PHRASE_HOW_TO_CLEAR] = "Click to clear",
    [IMAXES_PHRASE_SIZE_NEEDS_NUMBERS] = "Size needs a column of numbers",
    NULL,
};

const char *imaxes_say(const Sketch *sketch, ImaxesPhrase phrase) {
    return graphics_translate(sketch->quads.graphics, imaxes_phrases[phrase]);
}
