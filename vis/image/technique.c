/* A researcher's own pictures. */
#include "technique/technique.h"
#include "vis/image/image.h"

static const Vis *const views[] = {&image_vis, NULL};

const Technique image_technique = {.views = views};
