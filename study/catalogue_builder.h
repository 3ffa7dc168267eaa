/* Joins the techniques' kinds of vis, dataset and task with the general ones. */
#pragma once

#include "study/protocol/catalogue.h"

/* It has no phrases and no fonts yet. */
Catalogue catalogue_build(Techniques techniques, Arena *arena);
