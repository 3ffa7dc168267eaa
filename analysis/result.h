/* What a statistical routine gives back: a JSON object of numbers, texts, and tables that are
 * arrays of flat objects with the same keys. The terminal, --json, CSV and the report all print
 * this one form. NAN is JSON's null. */
#pragma once

#include "base/output.h"
#include "base/text.h"

#include <cjson/cJSON.h>

typedef struct {
    const char *key;
    const char *text; /* NULL for a number */
    double number;
} ResultField;

#define NUM(name, value) ((ResultField){.key = (name), .number = (double)(value)})
#define STR(name, value) ((ResultField){.key = (name), .text = (value)})
#define FIELDS(...)                                                                                \
    (const ResultField[]){__VA_ARGS__}, COUNT_OF(((const ResultField[]){__VA_ARGS__}))

/* Returns the object. */
cJSON *result_put(cJSON *object, const ResultField *fields, size_t count);
cJSON *result_add_row(cJSON *table, const ResultField *fields, size_t count);

/* Adds a sentence to the object's `notes`. */
void result_note(cJSON *result, const char *format, ...) PRINTF_LIKE(2);

/* NAN, or an empty text, if there is no such thing. */
double result_number(const cJSON *object, const char *key);
const char *result_text(const cJSON *object, const char *key);

/* The first row of a table, to be followed through `next`; NULL if there is none. */
const cJSON *result_rows(const cJSON *object, const char *key);

/* A cell as people read it: four significant digits, and whole numbers whole. */
const char *result_cell(const cJSON *cell, Arena *arena);

void result_print(const cJSON *result, FILE *stream);
bool result_write_csv(const cJSON *table, OutputFolder *output, const char *name, Error *error);
bool result_write_json(const cJSON *result, OutputFolder *output, const char *name, Error *error);
