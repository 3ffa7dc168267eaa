/* The assets of datasets and stimuli, in the database. */
#pragma once

/* An SQL expression: the hash of the first picture of the stimulus `m`, or NULL. */
#define STIMULUS_PICTURE_SHA256_SQL "m.picture"
