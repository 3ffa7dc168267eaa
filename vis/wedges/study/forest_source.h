/* The datasets of the kind `forest`: read from inventory tables, or else generated. */
#pragma once

#include "technique/source.h"

extern const Source forest_source;
