/* Pictures that a researcher has made with another tool. */
#include "technique/technique.h"
#include "vis/image/image.h"

static const Vis *const views[] = {&image_vis, NULL};

const Technique image_technique = {.views = views};
