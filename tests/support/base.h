/* What every test program uses: cmocka, an arena, a scratch folder and some assertions. */
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "base/pose.h"
#include "base/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Both last until the program ends. */
extern Arena *const arena;
extern Error *const error;

const char *scratch_path(const char *name);
const char *scratch_file(const char *name, const char *text);
const char *scratch_bytes(const char *name, const char *bytes, size_t size);
const char *text_of_file(const char *path);

/* A file of the public test data beside the project. Skips the test if it is not there. */
const char *public_data(const char *name);

void check_near(double actual, double expected, double tolerance, const char *file, int line);
void check_contains(const char *text, const char *part, const char *file, int line);
void check_ok(bool ok, const char *file, int line);

/* `error` as a user sees it. */
const char *error_text(void);

#define assert_near(actual, expected, tolerance)                                                   \
    check_near(actual, expected, tolerance, __FILE__, __LINE__)
#define assert_at(point, x, y, z) assert_near(glms_vec3_distance(point, xyz(x, y, z)), 0, 1e-4)
#define assert_contains(text, part) check_contains(text, part, __FILE__, __LINE__)
/* A failure leaves the test by a long jump. The abort tells the static analyser so. */
#define assert_ok(call) ((call) ? (void)0 : (check_ok(false, __FILE__, __LINE__), abort()))
#define assert_refused(call, part)                                                                 \
    check_contains((call) ? "(it succeeded)" : error_text(), part, __FILE__, __LINE__)

/* Defines a test and adds it to the program's list. */
#define TEST(name)                                                                                 \
    static void name(void);                                                                        \
    static void name##_entry(void **state) {                                                       \
        (void)state;                                                                               \
        name();                                                                                    \
    }                                                                                              \
    __attribute__((constructor)) static void name##_add(void) {                                    \
        test_add(#name, name##_entry);                                                             \
    }                                                                                              \
    static void name(void)

void test_add(const char *name, CMUnitTestFunction function);
