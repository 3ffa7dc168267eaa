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
    size_t top;                             /* where the text after the title starts in `html` */
    size_t details_start, details_contents; /* in `html`, of the details that are open */
    size_t tables, figures;
    size_t supplements; /* to the last table */
    bool failed;
    Error failure;
} HtmlDocument;

/* It must stay at this address. `kind` is as for output_open. */
void document_start(HtmlDocument *document, const char *folder, const char *kind, const char *title,
                    const char *stamp);
void document_heading(HtmlDocument *document, int level, const char *format, ...) PRINTF_LIKE(3);
void document_paragraph(HtmlDocument *document, bool warning, const char *format, ...)
    PRINTF_LIKE(3);

void document_small_print(HtmlDocument *document, const char *text);
void document_list(HtmlDocument *document, Names items);
void document_small_list(HtmlDocument *document, Names items);

/* What lies between these two is folded away on a screen, and printed in full. If it is nothing,
 * the title is left out too. They do not nest. */
void document_begin_details(HtmlDocument *document, const char *title);
void document_end_details(HtmlDocument *document);

/* Moves what was added since `html` had this length to just below the title. */
void document_move_to_top(HtmlDocument *document, size_t from);

typedef struct {
    const char *name, *caption;
    const cJSON *shown; /* what the page has in place of the file's columns; or NULL */
    bool supplements;   /* it takes the last table's number with a letter, as in 4b */
} HtmlTableDesc;

/* These do nothing with an empty table. Files are numbered, and named after `name`. A table's path
 * is returned, within the folder. */
const char *document_add_table(HtmlDocument *document, HtmlTableDesc desc, const cJSON *table);
const char *document_table(HtmlDocument *document, const char *name, const char *caption,
                           const cJSON *table);
void document_figure(HtmlDocument *document, const char *name, const char *caption, FigureDesc desc,
                     const cJSON *table);

void document_attach(HtmlDocument *document, const char *name, const char *text);

/* If it is not `whole`, no page is written, and `error` is left as it is. */
bool document_finish(HtmlDocument *document, bool whole, Error *error);
