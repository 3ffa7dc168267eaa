/* Protocols for tests. They know one vis, `plain`, and may use a map of 5 by 4 squares. */
#pragma once

#include "study/design/schedule.h"
#include "support/technique.h"

/* Three lines: the version, the dataset `grid`, and the conditions a, b and c. */
#define PREAMBLE                                                                                   \
    "vistrial: 1\n"                                                                                \
    "datasets: {grid: {areas: grid.geojson, values: {column: v}}}\n"                               \
    "conditions: {a: {vis: plain}, b: {vis: plain}, c: {vis: plain}}\n"

Catalogue test_catalogue(void);

const Protocol *protocol_of(const char *text);

/* What the reader says about a bad protocol, called p.yaml, without the folder of its files. */
const char *problems_of(const char *text);
