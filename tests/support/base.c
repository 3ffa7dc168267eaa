#include "support/base.h"

#include "base/file.h"

#include <dirent.h>
#include <unistd.h>

static Arena the_arena;
static Error the_error;
Arena *const arena = &the_arena;
Error *const error = &the_error;

static char folder[] = "/tmp/vistrial-test-XXXXXX";
static struct CMUnitTest *tests;
static size_t test_count;

void test_add(const char *name, CMUnitTestFunction function) {
    ARENA_PUSH(arena, tests, test_count, (struct CMUnitTest){.name = name, .test_func = function});
}

const char *scratch_path(const char *name) {
    return text_format(arena, "%s/%s", folder, name);
}

const char *scratch_bytes(const char *name, const char *bytes, size_t size) {
    const char *path = scratch_path(name);
    assert_ok(file_write(path, (Bytes){bytes, size}, error));
    return path;
}

const char *scratch_file(const char *name, const char *text) {
    return scratch_bytes(name, text, strlen(text));
}

const char *text_of_file(const char *path) {
    Bytes bytes = {0};
    assert_ok(file_read(path, SIZE_MAX, arena, &bytes, error));
    return bytes.bytes;
}

const char *public_data(const char *name) {
    const char *path = text_format(arena, SOURCE_DIR "/../shared/data/%s", name);
    if (!file_exists(path)) {
        print_message("skipped: there is no ../shared/data/%s\n", name);
        skip();
    }
    return path;
}

const char *error_text(void) {
    return text_format(arena, "%s: %s\n  hint: %s", error->where, error->cause, error->hint);
}

void check_near(double actual, double expected, double tolerance, const char *file, int line) {
    if (fabs(actual - expected) <= tolerance)
        return;
    print_error("%.12g is not within %g of %.12g\n", actual, tolerance, expected);
    _fail(file, line);
}

void check_contains(const char *text, const char *part, const char *file, int line) {
    if (strstr(text, part))
        return;
    print_error("\"%s\" is not in:\n%s\n", part, text);
    _fail(file, line);
}

void check_ok(bool ok, const char *file, int line) {
    if (ok)
        return;
    print_error("%s\n", error_text());
    _fail(file, line);
}

static void remove_scratch(void) {
    DIR *listing = opendir(folder);
    if (!listing)
        return;
    for (const struct dirent *entry; (entry = readdir(listing)) != NULL;)
        unlink(scratch_path(entry->d_name));
    closedir(listing);
    rmdir(folder);
}

int main(int count, char **arguments) {
    if (!mkdtemp(folder))
        return 1;
    if (count > 1)
        cmocka_set_test_filter(arguments[1]);
    int failed = _cmocka_run_group_tests(arguments[0], tests, test_count, NULL, NULL);
    remove_scratch();
    arena_clear(arena);
    return failed != 0;
}
