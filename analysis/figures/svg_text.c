#include "analysis/figures/svg_text.h"

#include "base/utf8.h"

#include <linebreak.h>
#include <string.h>
#include <utf8proc.h>

void markup_add(Text *markup, const char *text) {
    static const char special[] = "<>&\"'";
    static const char *const escapes[] = {"&lt;", "&gt;", "&amp;", "&quot;", "&#39;"};
    for (const char *start = text; *text; start = text) {
        uint32_t character = utf8_next(&text);
        if (character < 0x80 && strchr(special, (int)character))
            text_add(markup, "%s", escapes[strchr(special, (int)character) - special]);
        else if (character < ' ' || (character >= UTF8_INVALID && character <= 0xFFFF))
            text_add(markup, " ");
        else
            text_add(markup, "%.*s", (int)(text - start), start);
    }
}

/* Accents, joiners and marks of direction, which belong with the character before them. */
static bool takes_no_room(uint32_t c) {
    utf8proc_category_t category = utf8proc_category((utf8proc_int32_t)c);
    return category == UTF8PROC_CATEGORY_MN || category == UTF8PROC_CATEGORY_ME ||
           category == UTF8PROC_CATEGORY_CF;
}

/* At 13 pixels in DejaVu Sans, which is the widest of the usual stand-ins for Helvetica. */
static double ascii_width(int c) {
    if (strchr("ijlIJ .,:;'|/", c))
        return 4.4;
    if (strchr("ftr()[]!-", c))
        return 5.4;
    if (strchr("mMW@%", c))
        return 13;
    return (c >= 'A' && c <= 'Z') || strchr("w#&+<=>^~", c) ? 10.9 : 8.4;
}

static double character_width(uint32_t c) {
    if (c < 0x80)
        return ascii_width((int)c);
    if (takes_no_room(c))
        return 0;
    bool is_accented_small_letter = c >= 0xDF && c <= 0xFF && c != 0xE6;
    bool is_symbol = (c >= 0x2190 && c < 0x2E80 && c != 0x2212) || c >= 0x1F000;
    bool is_south_asian = c >= 0x900 && c < 0x1100;
    return is_accented_small_letter ? 8.4 : is_symbol || is_south_asian ? 18 : 14.3;
}

double svg_text_width(const char *text) {
    double width = 0;
    for (uint32_t c = utf8_next(&text); c; c = utf8_next(&text))
        width += character_width(c);
    return width;
}

/* Where the line that starts at `text` ends. It has at least one character. `breaks` has
 * libunibreak's verdict on the place after each byte; a name may also break after an underscore. */
static const char *end_of_line(const char *text, const char *breaks, double width) {
    const char *last_break = NULL;
    double used = 0;
    for (const char *at = text; *at;) {
        const char *start = at;
        uint32_t c = utf8_next(&at);
        used += character_width(c);
        if (used > width && start > text && !takes_no_room(c))
            return c == ' ' || !last_break ? start : last_break;
        if (c == '_' || breaks[at - text - 1] <= LINEBREAK_ALLOWBREAK)
            last_break = at;
    }
    return text + strlen(text);
}

Names svg_wrap(const char *text, double width, Arena *arena) {
    Names lines = {0};
    const char *whole = text;
    char *breaks = ARENA_NEW(arena, char, strlen(text));
    init_linebreak();
    set_linebreaks_utf8((const utf8_t *)text, strlen(text), NULL, breaks);
    do {
        const char *end = end_of_line(text, breaks + (text - whole), width);
        names_add(&lines, arena, text_trim(text_format(arena, "%.*s", (int)(end - text), text)));
        text = end + strspn(end, " ");
    } while (*text);
    return lines;
}

double svg_wrapped_height(const char *text, double width, Arena *arena) {
    return SVG_LINE_HEIGHT * (double)svg_wrap(text, width, arena).count;
}

void svg_text(Text *svg, double x, double y, const char *anchor, const char *text) {
    text_add(svg, "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">", x, y, anchor);
    markup_add(svg, text);
    text_add(svg, "</text>\n");
}

double svg_paragraph(Text *svg, double x, double top, const char *anchor, double width,
                     const char *text) {
    Names lines = svg_wrap(text, width, svg->arena);
    for (size_t i = 0; i < lines.count; i++)
        svg_text(svg, x, top + 12.5 + SVG_LINE_HEIGHT * (double)i, anchor, lines.items[i]);
    return top + SVG_LINE_HEIGHT * (double)lines.count;
}
