/* A panel being laid out from the top down, in metres from its centre. */
#pragma once

#include "study/session/form.h"
#include "vis/draw/sketch.h"

/* A place that answers to pointing. For PRESS_SLIDE, `from` and `to` are the track's ends. */
typedef struct {
    Box box;
    PressKind kind;
    double value;
    float from, to;
} Region;

enum { MAX_REGIONS = MAX_OPTIONS + 6 };

typedef struct {
    Graphics *graphics;
    Sketch sketch;
    Label label;
    float half_width; /* inside the margins */
    float y;          /* where the next thing goes */
    Region regions[MAX_REGIONS];
    size_t region_count;
    size_t hovered; /* a region, or NOT_FOUND */
} Page;

typedef struct {
    float size_m;
    uint32_t colour;
    bool bold;
    float width_m; /* to wrap at; 0 for the page's */
    bool ragged;   /* set against the left edge instead of centred */
} Type;

/* Sets `page->label`, and returns its size. */
vec2s page_measure(Page *page, const char *text, Type type);

/* Draws the label that was last measured, centred on a point. */
void page_put(Page *page, float x, float y, Type type);

/* Adds centred lines of text and moves down past them and `gap_m`. Does nothing if it is empty. */
void page_paragraph(Page *page, const char *text, Type type, float gap_m);

/* Adds a region. Returns true if it is being pointed at. */
bool page_region(Page *page, Region region);

/* Draws a rounded control that answers to pointing. Returns the colour for text on it. */
uint32_t page_control(Page *page, Region region, bool chosen);

/* A small square control with one sign on it. */
void page_stepper(Page *page, PressKind kind, const char *sign, float x, float y);

/* form.c: the slider, the options or the text field of a form. */
void page_form(Page *page, const Form *form);
