/* Whether someone who began under an earlier version of the protocol can go on under the latest. */
#pragma once

#include "study/store/participants.h"
