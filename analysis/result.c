#include "analysis/result.h"

#include "base/file.h"
#include "base/utf8.h"
#include "data/tables/csv_writer.h"

#include <math.h>
#include <string.h>

cJSON *result_put(cJSON *object, const ResultField *fields, size_t count) {
    for (const ResultField *field = fields; field < fields + count; field++)
        cJSON_AddItemToObject(object, field->key,
                              field->text               ? cJSON_CreateString(field->text)
                              : isfinite(field->number) ? cJSON_CreateNumber(field->number)
                                                        : cJSON_CreateNull());
    return object;
}

cJSON *result_add_row(cJSON *table, const ResultField *fields, size_t count) {
    cJSON *row = result_put(cJSON_CreateObject(), fields, count);
    cJSON_AddItemToArray(table, row);
    return row;
}

void result_note(cJSON *result, const char *format, ...) {
    Arena scratch = {0};
    va_list arguments;
    va_start(arguments, format);
    const char *note = text_format_v(&scratch, format, arguments);
    va_end(arguments);

    cJSON *notes = cJSON_GetObjectItemCaseSensitive(result, "notes");
    cJSON_AddItemToArray(notes ? notes : cJSON_AddArrayToObject(result, "notes"),
                         cJSON_CreateString(note));
    arena_clear(&scratch);
}

double result_number(const cJSON *object, const char *key) {
    return cJSON_GetNumberValue(cJSON_GetObjectItemCaseSensitive(object, key));
}

const char *result_text(const cJSON *object, const char *key) {
    const char *text = cJSON_GetStringValue(cJSON_GetObjectItemCaseSensitive(object, key));
    return text ? text : "";
}

const cJSON *result_rows(const cJSON *object, const char *key) {
    const cJSON *table = cJSON_GetObjectItemCaseSensitive(object, key);
    return table ? table->child : NULL;
}

const char *result_cell(const cJSON *cell, Arena *arena) {
    double number = cJSON_GetNumberValue(cell);
    if (cJSON_IsString(cell))
        return cell->valuestring;
    if (isnan(number))
        return "NA";
    if (fabs(number) < 1e15 && (number == floor(number) || fabs(number) >= 1000))
        return text_format(arena, number == floor(number) ? "%.0f" : "%.1f", number);
    return text_format(arena, "%#.4g", number);
}

static int characters_in(const char *text) {
    int count = 0;
    while (utf8_next(&text))
        count++;
    return count;
}

static void print_padded(const char *text, int width, bool left, FILE *stream) {
    int room = width - characters_in(text);
    fprintf(stream, "  %*s%s%*s", left ? 0 : room, "", text, left ? room : 0, "");
}

static void print_table(const cJSON *table, FILE *stream, Arena *arena) {
    int *widths = ARENA_NEW(arena, int, (size_t)cJSON_GetArraySize(table->child));
    for (const cJSON *row = table->child; row; row = row->next) {
        int *width = widths;
        for (const cJSON *cell = row->child; cell; cell = cell->next, width++)
            *width = (int)fmax(
                *width, fmax(characters_in(cell->string), characters_in(result_cell(cell, arena))));
    }
    fprintf(stream, "\n%s\n", table->string);
    for (const cJSON *row = table->child; row; row = row->next) {
        for (int heading = row == table->child; heading >= 0; heading--) {
            const int *width = widths;
            for (const cJSON *cell = row->child; cell; cell = cell->next)
                print_padded(heading ? cell->string : result_cell(cell, arena), *width++,
                             cJSON_IsString(cell), stream);
            fputc('\n', stream);
        }
    }
}

void result_print(const cJSON *result, FILE *stream) {
    Arena scratch = {0};
    for (const cJSON *item = result->child; item; item = item->next)
        if (!cJSON_IsArray(item) && !cJSON_IsObject(item))
            fprintf(stream, "%s: %s\n", item->string, result_cell(item, &scratch));
    for (const cJSON *item = result->child; item; item = item->next) {
        if (!cJSON_IsObject(item))
            continue;
        fprintf(stream, "\n%s\n", item->string);
        for (const cJSON *part = item->child; part; part = part->next)
            fprintf(stream, "  %s: %s\n", part->string, result_cell(part, &scratch));
    }
    for (const cJSON *item = result->child; item; item = item->next)
        if (cJSON_IsArray(item) && cJSON_IsObject(item->child))
            print_table(item, stream, &scratch);
    for (const cJSON *note = result_rows(result, "notes"); note; note = note->next)
        fprintf(stream, "\nnote: %s\n", note->valuestring);
    arena_clear(&scratch);
}

bool result_write_csv(const cJSON *table, OutputFolder *output, const char *name, Error *error) {
    NewFile file = {0};
    bool ok = output_start(output, name, &file, error);
    CsvWriter csv = {file.stream, "\r\n", false};
    for (const cJSON *row = table->child; ok && row; row = row->next) {
        for (int heading = row == table->child; heading >= 0; heading--) {
            for (const cJSON *cell = row->child; cell; cell = cell->next) {
                if (heading || cJSON_IsString(cell))
                    csv_put_text(&csv, heading ? cell->string : cell->valuestring);
                else
                    csv_put_real(&csv, cJSON_GetNumberValue(cell), 0);
            }
            csv_end_row(&csv);
        }
    }
    return ok && file_finish(&file, error);
}

bool result_write_json(const cJSON *result, OutputFolder *output, const char *name, Error *error) {
    char *json = cJSON_Print(result);
    bool ok = json ? output_write(output, name, json, error)
                   : error_in(error, name, "there is not enough memory");
    cJSON_free(json);
    return ok;
}
