/* A report: one HTML file that needs no other, with each table beside it as CSV and each figure as
 * SVG. All text is escaped. The first failure to write sticks, and document_finish reports it. */
#pragma once

#include "analysis/figures/figures.h"
#include "base/output.h"

typedef struct {
    Arena arena;
    OutputFolder output;
    const char *stamp; /* on every figure, such as "Simulated data"; or empty */
    Text html;
    size_t tables, figures;
    bool failed;
    Error failure;
} HtmlDocument;

/* It must stay at this address. `kind` is as for output_open. */
void document_start(HtmlDocument *document, const char *folder, const char *kind, const char *title,
                    const char *stamp);
void document_heading(HtmlDocument *document, int level, const char *format, ...) PRINTF_LIKE(3);
void document_paragraph(HtmlDocument *document, bool warning, const char *format, ...)
    PRINTF_LIKE(3);

/* These do nothing with an empty table. Files are numbered, and named after `name`. A table's path
 * is returned, within the folder. */
const char *document_table(HtmlDocument *document, const char *name, const char *caption,
                           const cJSON *table);
void document_figure(HtmlDocument *document, const char *name, const char *caption, FigureDesc desc,
                     const cJSON *table);

void document_attach(HtmlDocument *document, const char *name, const char *text);

/* If it is not `whole`, no page is written, and `error` is left as it is. */
bool document_finish(HtmlDocument *document, bool whole, Error *error);

/* As papers print it: "p = .012", or "p < .001". */
const char *p_in_words(double p, Arena *arena);
