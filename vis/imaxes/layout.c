#include "vis/imaxes/layout.h"

#include <math.h>
#include <string.h>

/* Of the distance within which axes link: neighbours do, and the next but one does not. */
static const float parallel_spacing = 0.64F;
static const double furthest_m = 50;
static const float shortest_axis_m = 0.1F;
static const float usual_axis_m = 0.28F;
static const float matrix_side_m = 0.72F; /* that is in view together with the question */

typedef struct {
    const char *column;
    double start[3], direction[3], bounds[HANDLE_COUNT];
} Line;

/* Reads `word` and its numbers if they come next. Returns NULL if the numbers are bad. */
static const char *scan_clause(const char *text, const char *word, double *numbers, size_t count) {
    if (!text)
        return NULL;
    text += strspn(text, " ");
    if (strncmp(text, word, strlen(word)) != 0)
        return text;
    text += strlen(word);
    for (size_t i = 0; i < count && text; i++)
        text = *text == ' ' ? text_scan_number(text + strspn(text, " "), &numbers[i]) : NULL;
    return text;
}

static double size_of(const double *vector) {
    return hypot(hypot(vector[0], vector[1]), vector[2]);
}

static bool parse_line(const char *text, Arena *arena, Line *line, Error *error) {
    *line =
        (Line){"", .direction = {0, 1, 0}, .bounds = {-INFINITY, INFINITY, -INFINITY, INFINITY}};
    const char *rest = NULL;
    for (const char *at = text; (at = strstr(at, " at ")) != NULL; at++)
        rest = at; /* the last, as a column's name may have one too */
    if (rest)
        line->column = text_trim(text_format(arena, "%.*s", (int)(rest - text), text));
    rest = scan_clause(rest, "at", line->start, 3);
    rest = scan_clause(rest, "along", line->direction, 3);
    rest = scan_clause(rest, "filter", line->bounds + FILTER_LOW, 2);
    rest = scan_clause(rest, "scale", line->bounds + SCALE_LOW, 2);
    const char *fault = NULL;
    if (!rest || *rest)
        fault = "cannot be read";
    else if (size_of(line->start) > furthest_m)
        fault = "is more than 50 m away";
    else if (!range_holds((Range){1e-6, 1e6}, size_of(line->direction)))
        fault = "has no direction";
    else if (line->bounds[FILTER_LOW] > line->bounds[FILTER_HIGH] ||
             line->bounds[SCALE_LOW] >= line->bounds[SCALE_HIGH])
        fault = "has a range that does not run upwards";
    if (!fault)
        return true;
    error_set(error, "in `layout`, the axis `%s` %s", text, fault);
    error_hint(error,
               "write `parallel`, `matrix`, or a list of `COLUMN at X Y Z`, each with any of "
               "`along X Y Z`, `filter LOW HIGH` and `scale LOW HIGH` in this order");
    return error_blame(error, "layout");
}

static bool is_preset(const Settings *settings) {
    const char *text = settings_text(settings, "layout");
    return text_equal(text, "parallel") || text_equal(text, "matrix");
}

/* "column 2" is the second of those that a trial shows. */
static size_t position_in(const char *name, size_t count) {
    double number = 0;
    const char *rest = scan_clause(name, "column", &number, 1);
    return rest && !*rest && number >= 1 && number <= (double)count && number == floor(number)
               ? (size_t)number - 1
               : NOT_FOUND;
}

static bool check_line(const Line *line, const DataTable *table, Error *error) {
    size_t column = 0;
    if (position_in(line->column, table->count) != NOT_FOUND)
        return true;
    if (!column_find(table, line->column, "layout", &column, error))
        return false;
    Range extent = column_extent(&table->columns[column], table->rows);
    for (const double *pair = line->bounds; pair < line->bounds + HANDLE_COUNT; pair += 2) {
        if (pair[0] > extent.high + 0.5 || pair[1] < extent.low - 0.5) {
            error_set(error, "in `layout`, %g to %g misses all of `%s`, which runs from %g to %g",
                      pair[0], pair[1], line->column, extent.low, extent.high);
            return error_blame(error, "layout");
        }
    }
    return true;
}

bool layout_check(const Settings *settings, const DataTable *table, Error *error) {
    if (layout_axis_m(settings, 1) < shortest_axis_m) {
        error_set(error, "`axis_m` must be 0 or at least %g, not %s", (double)shortest_axis_m,
                  settings_text(settings, "axis_m"));
        return error_advise(error, "axis_m", "leave it out for a length that suits the layout");
    }
    Arena scratch = {0};
    Names lines = is_preset(settings) ? (Names){0} : settings_list(settings, "layout", &scratch);
    bool ok = lines.count <= MAX_AXES;
    if (!ok) {
        error_set(error, "`layout` has %zu axes, and the most is %d", lines.count, MAX_AXES);
        error_blame(error, "layout");
    }
    for (size_t i = 0; i < lines.count && ok; i++) {
        Line line;
        ok = parse_line(lines.items[i], &scratch, &line, error) &&
             (!table || check_line(&line, table, error));
    }
    arena_clear(&scratch);
    return ok;
}

static size_t put(Workspace *workspace, size_t column, Vec3 start, Vec3 direction) {
    Pose local = {along(start, direction, workspace->axis_m / 2), axis_orientation(direction)};
    return workspace_add(workspace,
                         axis_of(workspace->cells, column, pose_compose(workspace->anchor, local)));
}

float layout_axis_m(const Settings *settings, size_t columns) {
    float given_m = (float)settings_number(settings, "axis_m");
    if (given_m > 0)
        return given_m;
    return text_equal(settings_text(settings, "layout"), "matrix")
               ? glm_clamp(matrix_side_m / (float)columns, shortest_axis_m, usual_axis_m)
               : usual_axis_m;
}

static void place_preset(Workspace *workspace, const Settings *settings) {
    bool matrix = text_equal(settings_text(settings, "layout"), "matrix");
    size_t most = matrix ? MAX_AXES / 2 : MAX_AXES;
    size_t count = workspace->shown.count < most ? workspace->shown.count : most;
    const size_t *columns = workspace->shown.items;
    float length_m = workspace->axis_m;
    float step_m = matrix ? length_m : parallel_spacing * workspace->tolerances.link_m;
    float width_m = step_m * ((float)count - (matrix ? 0.0F : 1.0F));
    Vec3 corner =
        xyz(-width_m / 2,
            -(float)settings_number(settings, "below_eyes_m") - (matrix ? width_m : length_m) / 2,
            -(float)settings_number(settings, "distance_m"));
    Vec3 right = xyz(1, 0, 0);
    Vec3 up = xyz(0, 1, 0);
    for (size_t i = 0; i < count; i++)
        put(workspace, columns[i], along(corner, right, step_m * (float)i), matrix ? right : up);
    for (size_t i = 0; i < count && matrix; i++)
        put(workspace, columns[i], along(corner, up, step_m * (float)(count - 1 - i)), up);
}

static Vec3 vector_of(const double *numbers) {
    return xyz((float)numbers[0], (float)numbers[1], (float)numbers[2]);
}

void layout_place(Workspace *workspace, const Settings *settings, const DataTable *table) {
    if (is_preset(settings)) {
        place_preset(workspace, settings);
        return;
    }
    Arena scratch = {0};
    Names lines = settings_list(settings, "layout", &scratch);
    for (size_t i = 0; i < lines.count; i++) {
        Line line;
        if (!parse_line(lines.items[i], &scratch, &line, &(Error){0}))
            continue;
        size_t column = column_named(table, line.column);
        size_t position = position_in(line.column, workspace->shown.count);
        if (column == NOT_FOUND && position != NOT_FOUND)
            column = workspace->shown.items[position];
        if (column >= workspace->cells->count)
            continue;
        size_t axis = put(workspace, column, vector_of(line.start),
                          glms_vec3_normalize(vector_of(line.direction)));
        for (Handle handle = 0; handle < HANDLE_COUNT && axis != NOT_FOUND; handle++)
            axis_bound(&workspace->axes[axis], handle, line.bounds[handle]);
    }
    arena_clear(&scratch);
}

static void add_vector(Text *yaml, const char *word, Vec3 vector) {
    text_add(yaml, " %s", word);
    for (size_t i = 0; i < 3; i++)
        text_add(yaml, " %g", round(vector.raw[i] * 1e4) / 1e4 + 0.0);
}

static void add_bounds(Text *yaml, const char *word, const Axis *axis, Handle low) {
    Range domain = axis->column->domain;
    if (isfinite(axis->bounds[low]) || isfinite(axis->bounds[low + 1]))
        text_add(yaml, " %s %s %s", word,
                 text_from_number(fmax(axis->bounds[low], domain.low)).chars,
                 text_from_number(fmin(axis->bounds[low + 1], domain.high)).chars);
}

void layout_describe(const Workspace *workspace, Text *yaml) {
    Pose to_anchor = pose_inverse(workspace->anchor);
    text_add(yaml, "layout:%s\n", workspace->present ? "" : " []");
    FOR_AXES(i, workspace->present) {
        const Axis *axis = &workspace->axes[i];
        text_add(yaml, "  - \"");
        for (const char *c = axis->column->attribute->name; *c; c++) {
            if ((unsigned char)*c < ' ')
                text_add(yaml, "\\x%02X", (unsigned)*c);
            else
                text_add(yaml, "%s%c", strchr("\"\\", *c) ? "\\" : "", *c);
        }
        add_vector(yaml, "at", pose_point(to_anchor, workspace->sticks[i].start));
        add_vector(yaml, "along", pose_direction(to_anchor, stick_direction(workspace->sticks[i])));
        add_bounds(yaml, "filter", axis, FILTER_LOW);
        add_bounds(yaml, "scale", axis, SCALE_LOW);
        text_add(yaml, "\"\n");
    }
}
