/* Classes of values for a choropleth map, as R's classInt makes them, and box plots as
 * boxplot.stats does. Every function takes at least one value, sorted upwards. */
#pragma once

#include "base/arena.h"
#include "base/maths.h"

/* In the order of CLASSIFICATION_NAMES, the choices of a setting. */
typedef enum {
    CLASSES_NONE,
    CLASSES_EQUAL,
    CLASSES_QUANTILE,
    CLASSES_BOX,
    CLASSIFICATIONS
} Classification;
#define CLASSIFICATION_NAMES "unclassed equal-interval quantile box-plot"

enum { MAX_CLASSES = 9 };

typedef struct {
    size_t count; /* 0 if unclassed */
    double breaks[MAX_CLASSES + 1];
} Classes;

/* Box-plot classes are always six: the four quarters, and what lies past the fences at 1.5
 * interquartile ranges. An outer class with nothing in it has an infinite break. */
Classes classes_make(Classification kind, size_t wanted, const double *sorted, size_t count);

/* From 0. A value on a break belongs to the class above it. */
size_t classes_find(const Classes *classes, double value);

/* Where a class's colour is on the ramp, from 0 to 1. */
double classes_shade(const Classes *classes, size_t index);

typedef struct {
    Range whiskers; /* what lies outside them is an outlier */
    Range hinges;
    double median;
} BoxPlot;

BoxPlot box_plot_make(const double *sorted, size_t count);
