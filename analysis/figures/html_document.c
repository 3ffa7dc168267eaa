#include "analysis/figures/html_document.h"

#include "analysis/figures/svg.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

static const char style[] =
    "body{font:16px/1.55 Georgia,serif;color:#222;background:#fff;max-width:760px;margin:2.5em "
    "auto;padding:0 1em;overflow-wrap:anywhere}"
    "h1,h2,h3,h4,table,figcaption,.warning{font-family:Helvetica,Arial,sans-serif}h1{line-height:1."
    "2}"
    "h2{margin-top:2em;border-bottom:1px solid #ccc}h3{margin-top:1.8em}figure{margin:1.4em "
    "0;overflow-x:auto;break-inside:avoid}"
    "svg{max-width:100%;height:auto}figcaption{font-size:14px;color:#444;margin:.3em 0}"
    "table{border-collapse:collapse;font-size:13.5px;border-block:1.5px solid "
    "#222;overflow-wrap:normal}"
    "th{border-bottom:1px solid #222}th,td{padding:3px "
    "9px;text-align:left}.n{text-align:right}td.n{white-space:nowrap}"
    ".warning{background:#FFF4E0;border-left:4px solid #E69F00;padding:.5em .8em;font-size:14.5px}";

static void add_element(HtmlDocument *document, const char *attributes, const char *tag,
                        const char *text) {
    text_add(&document->html, "<%s%s>", tag, attributes);
    markup_add(&document->html, text);
    text_add(&document->html, "</%s>\n", tag);
}

void document_start(HtmlDocument *document, const char *folder, const char *kind, const char *title,
                    const char *stamp) {
    *document = (HtmlDocument){.stamp = stamp};
    document->html = text_start(&document->arena);
    document->failed = !output_open(&document->output, folder, kind, &document->failure);
    text_add(&document->html,
             "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"><meta "
             "name=\"viewport\" content=\"width=device-width\"><style>%s</style>\n",
             style);
    add_element(document, "", "title", title);
    text_add(&document->html, "</head><body>\n");
    add_element(document, "", "h1", title);
}

void document_heading(HtmlDocument *document, int level, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add_element(document, "", text_format(&document->arena, "h%d", level),
                text_format_v(&document->arena, format, arguments));
    va_end(arguments);
}

void document_paragraph(HtmlDocument *document, bool warning, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add_element(document, warning ? " class=\"warning\"" : "", "p",
                text_format_v(&document->arena, format, arguments));
    va_end(arguments);
}

/* The number makes it unique, so a long name is shortened to suit any file system. */
static const char *file_stem(HtmlDocument *document, const char *folder, size_t number,
                             const char *name) {
    Text stem = text_start(&document->arena);
    text_add(&stem, "%s/%02zu-", folder, number);
    for (; *name && stem.length < 60; name++)
        if (isalnum((unsigned char)*name) || stem.chars[stem.length - 1] != '-')
            text_add(&stem, "%c",
                     isalnum((unsigned char)*name) ? tolower((unsigned char)*name) : '-');
    return stem.chars;
}

static const char *save_table(HtmlDocument *document, const char *stem, const cJSON *table) {
    const char *name = text_format(&document->arena, "%s.csv", stem);
    document->failed =
        document->failed || !result_write_csv(table, &document->output, name, &document->failure);
    return name;
}

void document_attach(HtmlDocument *document, const char *name, const char *text) {
    document->failed =
        document->failed || !output_write(&document->output, name, text, &document->failure);
}

/* Such as ".012" or "< .001". */
static const char *p_value_text(double p, Arena *arena) {
    if (p < 0.001)
        return "<\u00A0.001";
    return p > 0.999 ? ">\u00A0.999" : text_format(arena, "%.3f", p) + 1;
}

const char *p_in_words(double p, Arena *arena) {
    if (isnan(p))
        return "no p";
    bool is_bound = p < 0.001 || p > 0.999;
    return text_format(arena, "p\u00A0%s%s", is_bound ? "" : "=\u00A0", p_value_text(p, arena));
}

static const char *cell_text(const cJSON *cell, Arena *arena) {
    if (cJSON_IsNull(cell))
        return "–";
    if (!cJSON_IsNumber(cell) ||
        !(text_equal(cell->string, "p") || text_equal(cell->string, "p_holm")))
        return result_cell(cell, arena);
    return p_value_text(cell->valuedouble, arena);
}

const char *document_table(HtmlDocument *document, const char *name, const char *caption,
                           const cJSON *table) {
    if (!table || !table->child)
        return NULL;
    text_add(&document->html, "<figure>");
    add_element(document, "", "figcaption",
                text_format(&document->arena, "Table %zu. %s", ++document->tables, caption));
    text_add(&document->html, "<table>");
    for (const cJSON *row = table->child; row; row = row->next) {
        for (int heading = row == table->child; heading >= 0; heading--) {
            text_add(&document->html, "<tr>");
            for (const cJSON *cell = row->child; cell; cell = cell->next)
                add_element(document, cJSON_IsString(cell) ? "" : " class=\"n\"",
                            heading ? "th" : "td",
                            heading ? cell->string : cell_text(cell, &document->arena));
            text_add(&document->html, "</tr>");
        }
    }
    text_add(&document->html, "</table></figure>\n");
    return save_table(document, file_stem(document, "tables", document->tables, name), table);
}

void document_figure(HtmlDocument *document, const char *name, const char *caption, FigureDesc desc,
                     const cJSON *table) {
    if (!table || !table->child)
        return;
    const char *stem = file_stem(document, "figures", ++document->figures, name);
    const char *svg = figure_draw_svg(&desc, table, document->stamp, &document->arena);
    text_add(&document->html, "<figure>%s", svg);
    add_element(document, "", "figcaption",
                text_format(&document->arena, "Figure %zu. %s%s", document->figures, caption,
                            figure_omissions(&desc, table, &document->arena)));
    text_add(&document->html, "</figure>\n");
    document_attach(document, text_format(&document->arena, "%s.svg", stem), svg);
    save_table(document, stem, table);
}

bool document_finish(HtmlDocument *document, bool whole, Error *error) {
    text_add(&document->html, "</body></html>\n");
    if (whole)
        document_attach(document, "report.html", document->html.chars);
    if (whole && document->failed)
        *error = document->failure;
    arena_clear(&document->arena);
    return output_close(&document->output, whole && !document->failed, error);
}
