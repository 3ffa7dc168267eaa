#include "analysis/figures/html_table.h"

#include "analysis/figures/printed_numbers.h"
#include "analysis/figures/svg_text.h"
#include "base/unicode.h"

#include <assert.h>
#include <math.h>
#include <string.h>

typedef struct {
    const char *key;
    bool is_text;
    int decimals;
} PrintedColumn;

static const char *heading_of(const char *key, Arena *arena) {
    static const char *const headings[][2] = {
        {"ci_low", "95% CI"},
        {"sd", "SD"},
        {"se", "SE"},
        {"cv", "CV"},
        {"f", "F"},
        {"v", "V"},
        {"chi2", "χ²"},
        {"df", "df"},
        {"df_num", "df effect"},
        {"df_den", "df error"},
        {"p_holm", "p (Holm)"},
        {"p_adjusted", "p (adjusted)"},
        {"p_tost", "p (equivalence)"},
        {"p_gg", "p (GG)"},
        {"p_mauchly", "p (Mauchly)"},
        {"epsilon_gg", "ε (GG)"},
        {"eta2_g", "Generalised η²"},
        {"eta2_p", "Partial η²"},
    };
    for (size_t i = 0; i < COUNT_OF(headings); i++)
        if (text_equal(key, headings[i][0]))
            return headings[i][1];
    char *words = text_copy(arena, key);
    for (char *gap = words; (gap = strchr(gap, '_')) != NULL;)
        *gap = ' ';
    bool is_symbol = strcspn(words, " ") <= 2;
    return is_symbol ? words : unicode_capitalised(words, arena);
}

/* An interval's ends, the estimate before them, and a standard deviation. */
static bool is_on_scale_of_interval(const cJSON *cell) {
    static const char *keys[] = {"ci_low", "ci_high", "mean", "sd"};
    return names_find(NAMES_OF(keys), cell->string) != NOT_FOUND ||
           (cell->next && text_equal(cell->next->string, "ci_low") &&
            !text_equal(cell->string, "cv"));
}

/* Enough for the smallest number of the column, up to two, or more if even its largest needs them.
 * A mean and its interval get the same. */
static int decimals_of(const cJSON *table, const cJSON *first) {
    static const char *statistics[] = {"d",
                                       "dz",
                                       "r",
                                       "t",
                                       "z",
                                       "f",
                                       "q",
                                       "chi2",
                                       "Hedges's g",
                                       "Kendall's W",
                                       "ε²",
                                       "partial η²",
                                       "generalised η²"};
    if (names_find(NAMES_OF(statistics), first->string) != NOT_FOUND)
        return 2;
    double largest = 0;
    double smallest = INFINITY;
    bool whole = true;
    for (const cJSON *row = table->child; row; row = row->next) {
        for (const cJSON *cell = row->child; cell; cell = cell->next) {
            bool counts = text_equal(cell->string, first->string) ||
                          (is_on_scale_of_interval(first) && is_on_scale_of_interval(cell));
            if (!counts || !cJSON_IsNumber(cell))
                continue;
            largest = fmax(largest, fabs(cell->valuedouble));
            smallest = fmin(smallest, fabs(cell->valuedouble));
            whole = whole && cell->valuedouble == floor(cell->valuedouble);
        }
    }
    if (whole)
        return 0;
    return (int)fmax(decimals_for(largest), fmin(decimals_for(smallest), 2));
}

static bool is_empty(const cJSON *table, const char *key) {
    for (const cJSON *row = table->child; row; row = row->next)
        if (*result_text(row, key) || !isnan(result_number(row, key)))
            return false;
    return true;
}

static const char *cell_text(const cJSON *row, PrintedColumn column, Arena *arena) {
    const char *key = column.key;
    double number = result_number(row, key);
    if (cJSON_IsString(cJSON_GetObjectItemCaseSensitive(row, key)))
        return result_text(row, key);
    if (text_equal(key, "p") || strncmp(key, "p_", 2) == 0 || strncmp(key, "p (", 3) == 0)
        return p_printed(number, arena);
    if (strncmp(key, "df", 2) == 0)
        return df_printed(number, arena);
    if (text_equal(key, "ci_low") && !isnan(number))
        return text_format(arena, "[%s, %s]", number_printed(number, column.decimals, arena),
                           number_printed(result_number(row, "ci_high"), column.decimals, arena));
    return number_printed(number, column.decimals, arena);
}

/* Only a long text may be broken within a word, so that short ones keep their columns wide. */
static void add_cell(Text *html, const char *tag, PrintedColumn column, const char *text) {
    text_add(html, "<%s%s>", tag,
             !column.is_text     ? " class=\"n\""
             : strlen(text) > 20 ? " class=\"long\""
                                 : "");
    markup_add(html, text);
    text_add(html, "</%s>", tag);
}

void html_table_add(Text *html, const cJSON *table) {
    assert(table->child);
    Arena scratch = {0};
    PrintedColumn *columns = NULL;
    size_t count = 0;
    for (const cJSON *cell = table->child->child; cell; cell = cell->next)
        if (!text_equal(cell->string, "ci_high") && !is_empty(table, cell->string))
            ARENA_PUSH(&scratch, columns, count,
                       (PrintedColumn){.key = cell->string,
                                       .is_text = cJSON_IsString(cell),
                                       .decimals = decimals_of(table, cell)});
    text_add(html, "<table><thead><tr>");
    for (size_t i = 0; i < count; i++)
        add_cell(html, "th", columns[i], heading_of(columns[i].key, &scratch));
    text_add(html, "</tr></thead>\n");
    for (const cJSON *row = table->child; row; row = row->next) {
        text_add(html, "<tr>");
        for (size_t i = 0; i < count; i++)
            add_cell(html, "td", columns[i], cell_text(row, columns[i], &scratch));
        text_add(html, "</tr>\n");
    }
    text_add(html, "</table>");
    arena_clear(&scratch);
}
