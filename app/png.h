/* Saves what was drawn. */
#pragma once

#include "vis/gl/target.h"

bool png_save(const Target *picture, const char *path, Error *error);
