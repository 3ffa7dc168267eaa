/* Reads the polygons of a map file, in any coordinate system, into degrees. */
#pragma once

#include "data/geo/areas.h"

typedef struct {
    const char *path;
    bool bundled;
    const char *layer;  /* NULL: the only one */
    const char *crs;    /* such as "EPSG:27700"; NULL: the file's own, or else degrees */
    const char *id;     /* the attribute that tells areas apart; NULL: their numbers */
    const char *name;   /* NULL: `name` if there is such an attribute, or else the id */
    const char *column; /* an attribute to read as text, or NULL */
    bool lines; /* read lines and polygons' outlines instead, as rings that are not closed */
} FeaturesDesc;

typedef struct {
    Area area; /* id, name and rings; there may be no rings */
    const char *cell;
    const char *file;
} Feature;

typedef struct {
    Feature *items;
    size_t count;
} Features;

/* Appends to `features`. */
bool features_read(const FeaturesDesc *desc, Arena *arena, Features *features, Error *error);
