#include "vis/wedges/phrases.h"

#include <assert.h>

const char *const wedges_phrases[WEDGES_PHRASE_COUNT + 1] = {
    [WEDGES_PHRASE_GROUP] = SPECIES_GROUP_NAMES,
    [WEDGES_PHRASE_AXIS] = "Carbon (kg)",
    "Tallest tree (m)",
    "Species",
    "Trees",
    "Elevation (m)",
    "Year",
    "Latitude",
    "Longitude",
    [WEDGES_PHRASE_SWITCH] = "Same height",
    "All worlds",
    "Put away",
    [WEDGES_PHRASE_BRING_BACK] = "Bring back",
    [WEDGES_PHRASE_GENERATED] = "Generated forests",
    [WEDGES_PHRASE_OPENABLE] = "Can be opened",
    [WEDGES_PHRASE_OTHER_PLOT] = "Other plot",
    [WEDGES_PHRASE_STEM] = "Stem",
    [WEDGES_PHRASE_TREE_HEIGHT] = "Tree height",
    [WEDGES_PHRASE_BRANCH] = "Branch",
    [WEDGES_PHRASE_CARBON_ABOVE] = "Carbon above",
    [WEDGES_PHRASE_ROOT] = "Root",
    [WEDGES_PHRASE_CARBON_BELOW] = "Carbon below",
    [WEDGES_PHRASE_HEIGHT] = "Height",
    [WEDGES_PHRASE_DIAMETER] = "Diameter",
    [WEDGES_PHRASE_ESTIMATED] = "~ Estimated from the diameter",
    [WEDGES_PHRASE_PLACE_UNKNOWN] = "Its place was not recorded",
    [WEDGES_PHRASE_DROP] = "Drop below to close",
    [WEDGES_PHRASE_FULL] = "Close a world first",
};

const char *wedges_say(const Sketch *sketch, size_t phrase) {
    assert(phrase < WEDGES_PHRASE_COUNT);
    return graphics_translate(sketch->quads.graphics, wedges_phrases[phrase]);
}
