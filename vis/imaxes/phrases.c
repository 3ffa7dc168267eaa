#include "vis/imaxes/phrases.h"

const char *const imaxes_phrases[] = {
    [IMAXES_PHRASE_MISSING] = "n/a",
    [IMAXES_PHRASE_GENERATED] = "Generated data",
    [IMAXES_PHRASE_TOO_MANY_AXES] = "No room for more axes",
    [IMAXES_PHRASE_TOO_MANY_PLOTS] = "Too many plots to show them all",
    [IMAXES_PHRASE_TOO_MANY_LINKS] = "Too many links to show them all",
    NULL,
};

const char *imaxes_say(const Sketch *sketch, ImaxesPhrase phrase) {
    return graphics_translate(sketch->quads.graphics, imaxes_phrases[phrase]);
}
