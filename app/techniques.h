/* The techniques that this program has. */
#pragma once

#include "technique/technique.h"

Techniques techniques_all(void);
