/* What a dataset or a stimulus holds besides areas: small named tables of numbers. The store keeps
 * them whole, replay gets them back, and each becomes a CSV file. So whatever a vis draws must be
 * in here, and a new technique needs no new table in the database. */
#pragma once

#include "base/text.h"

typedef struct {
    const char *name;
    const char *about; /* for the data dictionary, with the unit */
    double *values;    /* one for each row; NAN where missing */
    Names levels;      /* if there are any, the values are positions among them */
} Attribute;

typedef struct {
    const char *name; /* lower-case letters only */
    size_t rows;
    Attribute *attributes;
    size_t count;
} Part;

typedef struct {
    Part **items;
    size_t count;
} Parts;

Part *parts_add(Parts *parts, const char *name, size_t rows, Arena *arena);

/* Zeroed. It is valid until the next is added, and its values for as long as the arena. */
Attribute *part_add(Part *part, const char *name, const char *about, Arena *arena);

/* A part of one row, with one attribute more. */
void part_put(Part *part, const char *name, const char *about, double value, Arena *arena);

/* These give NULL or NAN for what is not there, and take NULL for a part. */
const Part *parts_find(const Parts *parts, const char *name);
const Attribute *part_attribute(const Part *part, const char *name);
const double *part_values(const Part *part, const char *name);
double part_number(const Part *part, const char *name); /* in the first row */

/* NULL for a number, and for a missing value. */
const char *attribute_level(const Attribute *attribute, size_t row);
Names part_names(const Part *part, Arena *arena);

/* A picture or an elevation model, in rows from the top. */
typedef struct {
    size_t width, height;
    void *cells; /* four bytes each: a float, or red, green, blue and alpha */
} Raster;

static inline size_t raster_bytes(Raster raster) {
    return 4 * raster.width * raster.height;
}
