#include "vis/wedges/words.h"

const char *const grove_words[WORD_COUNT + 1] = {
    [WORD_GROUP] = SPECIES_GROUP_NAMES,
    [WORD_AXIS] = "Carbon (kg)",
    "Tallest tree (m)",
    "Species",
    "Trees",
    "Elevation (m)",
    "Year",
    "Latitude",
    "Longitude",
    [WORD_SWITCH] = "Same height",
    "All worlds",
    "Put away",
    [WORD_BRING_BACK] = "Bring back",
    [WORD_GENERATED] = "Generated forests",
    [WORD_STEM] = "Stem",
    [WORD_TREE_HEIGHT] = "Tree height",
    [WORD_BRANCH] = "Branch",
    [WORD_CARBON_ABOVE] = "Carbon above",
    [WORD_ROOT] = "Root",
    [WORD_CARBON_BELOW] = "Carbon below",
    [WORD_HEIGHT] = "Height",
    [WORD_DIAMETER] = "Diameter",
    [WORD_ESTIMATED] = "~ Estimated from the diameter",
    [WORD_PLACE_UNKNOWN] = "Its place was not recorded",
    [WORD_DROP] = "Drop below to close",
    [WORD_FULL] = "Close a world first",
};

const char *grove_word(const Sketch *sketch, size_t word) {
    return graphics_say(sketch->quads.graphics, grove_words[word]);
}
