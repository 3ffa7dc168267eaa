#include "analysis/figures/html_document.h"

#include "analysis/figures/html_table.h"
#include "analysis/figures/svg_text.h"
#include "base/resource.h"

#include <ctype.h>
#include <string.h>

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
             resource_find("analysis/figures/report.css").bytes);
    add_element(document, "", "title", title);
    text_add(&document->html, "</head><body>\n");
    add_element(document, "", "h1", title);
    document->top = document->html.length;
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

void document_small_print(HtmlDocument *document, const char *text) {
    add_element(document, " class=\"small\"", "p", text);
}

static void add_list(HtmlDocument *document, const char *attributes, Names items) {
    if (items.count == 0)
        return;
    text_add(&document->html, "<ul%s>\n", attributes);
    for (size_t i = 0; i < items.count; i++)
        add_element(document, "", "li", items.items[i]);
    text_add(&document->html, "</ul>\n");
}

void document_list(HtmlDocument *document, Names items) {
    add_list(document, "", items);
}

void document_small_list(HtmlDocument *document, Names items) {
    add_list(document, " class=\"small\"", items);
}

void document_begin_details(HtmlDocument *document, const char *title) {
    document->details_start = document->html.length;
    text_add(&document->html, "<details>");
    add_element(document, "", "summary", title);
    document->details_contents = document->html.length;
}

void document_end_details(HtmlDocument *document) {
    if (document->html.length > document->details_contents) {
        text_add(&document->html, "</details>\n");
        return;
    }
    document->html.length = document->details_start;
    document->html.chars[document->html.length] = '\0';
}

void document_move_to_top(HtmlDocument *document, size_t from) {
    const char *html = document->html.chars;
    Text moved = text_start(&document->arena);
    text_add(&moved, "%.*s%s%.*s", (int)document->top, html, html + from,
             (int)(from - document->top), html + document->top);
    document->html = moved;
}

/* The number makes it unique, so a long name is shortened to suit any file system. */
static const char *file_stem(HtmlDocument *document, const char *folder, size_t number,
                             const char *letter, const char *name) {
    Text stem = text_start(&document->arena);
    text_add(&stem, "%s/%02zu%s-", folder, number, letter);
    for (; *name && stem.length < 60 + strlen(letter); name++)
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

const char *document_add_table(HtmlDocument *document, HtmlTableDesc desc, const cJSON *table) {
    if (!table || !table->child)
        return NULL;
    bool supplements = desc.supplements && document->supplements < 25;
    document->supplements = supplements ? document->supplements + 1 : 0;
    document->tables += !supplements;
    const char letter[] = {(char)(supplements ? 'a' + document->supplements : 0), '\0'};
    text_add(&document->html, "<figure class=\"table\">");
    add_element(
        document, "", "figcaption",
        text_format(&document->arena, "Table %zu%s. %s", document->tables, letter, desc.caption));
    html_table_add(&document->html, desc.shown ? desc.shown : table);
    text_add(&document->html, "</figure>\n");
    return save_table(document, file_stem(document, "tables", document->tables, letter, desc.name),
                      table);
}

const char *document_table(HtmlDocument *document, const char *name, const char *caption,
                           const cJSON *table) {
    return document_add_table(document, (HtmlTableDesc){.name = name, .caption = caption}, table);
}

void document_figure(HtmlDocument *document, const char *name, const char *caption, FigureDesc desc,
                     const cJSON *table) {
    if (!table || !table->child)
        return;
    const char *stem = file_stem(document, "figures", ++document->figures, "", name);
    const char *svg = figure_draw_svg(&desc, table, document->stamp, &document->arena);
    text_add(&document->html, "<figure>%s", svg);
    add_element(document, "", "figcaption",
                text_format(&document->arena, "Figure %zu. %s%s", document->figures, caption,
                            figure_omissions(&desc, table, &document->arena)));
    text_add(&document->html, "</figure>\n");
    document_attach(document, text_format(&document->arena, "%s.svg", stem), svg);
    save_table(document, stem, table);
    if (desc.individuals && desc.individuals->child)
        save_table(document, text_format(&document->arena, "%s-participants", stem),
                   desc.individuals);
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
