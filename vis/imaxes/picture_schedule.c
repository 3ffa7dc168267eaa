#include "vis/imaxes/picture_schedule.h"

#include "base/text.h"

#include <assert.h>
#include <gsl/gsl_sort_double.h>
#include <math.h>
#include <string.h>

/* Texels for each pixel: the least that looks sharp, and the most that a picture may keep. */
static const double least_density = 0.9;
static const double most_density = 2.8;

typedef struct {
    PictureSchedule *schedule;
    const PictureRequests *requests;
    PictureJobs *jobs;
    double fragments_left, rows_left;
} FramePlan;

void picture_schedule_reset(PictureSchedule *schedule) {
    picture_atlas_empty(&schedule->atlas);
    for (size_t cell = 0; cell < MAX_CELLS; cell++)
        schedule->pictures[cell] = (CellPicture){.tile = NOT_FOUND};
    schedule->frame = 0;
    schedule->unfinished.cell = NOT_FOUND;
}

static CellPicture *picture_of(const FramePlan *plan, size_t request) {
    assert(plan->requests->cells[request].cell < MAX_CELLS);
    return &plan->schedule->pictures[plan->requests->cells[request].cell];
}

static size_t level_of(const CellPicture *picture) {
    return picture->tile == NOT_FOUND ? 0 : picture_level_of(picture->tile);
}

static void release(PictureSchedule *schedule, CellPicture *picture) {
    if (picture->tile != NOT_FOUND)
        schedule->atlas.owners[picture->tile] = TILE_FREE;
    picture->tile = NOT_FOUND;
}

/* A picture may lag by a few frames. It must not be of other columns, or from long ago. */
static void note_request(const FramePlan *plan, size_t index) {
    PictureSchedule *schedule = plan->schedule;
    const CellRequest *request = &plan->requests->cells[index];
    CellPicture *picture = picture_of(plan, index);
    bool returned = picture->requested_frame + 1 != schedule->frame;
    if (memcmp(picture->columns, request->columns, sizeof picture->columns) != 0 ||
        (returned && picture->content != request->content)) {
        release(schedule, picture);
        if (schedule->unfinished.cell == request->cell)
            schedule->unfinished.cell = NOT_FOUND;
    }
    memcpy(picture->columns, request->columns, sizeof picture->columns);
    picture->requested_frame = schedule->frame;
    picture->request = index;
}

/* The nearest cells get the large tiles. One that has a large tile counts as a little nearer, so
 * that two do not keep swapping. */
static void choose_levels(const FramePlan *plan) {
    const PictureRequests *requests = plan->requests;
    double keys[MAX_CELLS];
    size_t order[MAX_CELLS];
    for (size_t i = 0; i < requests->count; i++)
        keys[i] = -requests->cells[i].pixels * (1 + 0.1 * (double)level_of(picture_of(plan, i)));
    gsl_sort_index(order, keys, 1, requests->count);
    size_t given[ATLAS_LEVELS] = {0};
    for (size_t i = 0; i < requests->count; i++) {
        CellPicture *picture = picture_of(plan, order[i]);
        double pixels = requests->cells[order[i]].pixels;
        size_t level = 0;
        while (level < requests->top_level && picture_side(level) < least_density * pixels)
            level++;
        if (level_of(picture) == level + 1 && level < requests->top_level &&
            picture_side(level + 1) < most_density * pixels)
            level++;
        while (level > 0 && given[level] == picture_level_capacity(level))
            level--;
        given[level]++;
        picture->wanted_level = level;
    }
}

/* A free tile, or else one of a cell that is no longer shown, or else, if `evicting`, one of a cell
 * that wants another size. NOT_FOUND if there is none. */
static size_t find_tile(const PictureSchedule *schedule, size_t level, bool evicting) {
    size_t unshown = NOT_FOUND;
    size_t unwanted = NOT_FOUND;
    for (size_t tile = picture_first_tile(level); tile < picture_first_tile(level + 1); tile++) {
        size_t owner = schedule->atlas.owners[tile];
        if (owner == TILE_FREE)
            return tile;
        const CellPicture *picture = owner < MAX_CELLS ? &schedule->pictures[owner] : NULL;
        if (picture && picture->requested_frame != schedule->frame)
            unshown = tile;
        else if (picture && picture->wanted_level != level &&
                 picture->drawn_frame != schedule->frame)
            unwanted = tile;
    }
    return unshown != NOT_FOUND || !evicting ? unshown : unwanted;
}

static void draw_whole(FramePlan *plan, size_t request, size_t tile);

/* A cell in view that loses its tile gets a small picture at once. */
static void give_tile(FramePlan *plan, size_t request, size_t tile, uint64_t content) {
    PictureSchedule *schedule = plan->schedule;
    CellPicture *picture = picture_of(plan, request);
    release(schedule, picture);
    size_t owner = schedule->atlas.owners[tile];
    schedule->atlas.owners[tile] = (uint16_t)plan->requests->cells[request].cell;
    picture->tile = tile;
    picture->content = content;
    picture->drawn_frame = picture->right_frame = schedule->frame;
    if (owner >= MAX_CELLS)
        return;
    CellPicture *evicted = &schedule->pictures[owner];
    evicted->tile = NOT_FOUND;
    if (evicted->requested_frame == schedule->frame &&
        plan->requests->cells[evicted->request].in_view)
        draw_whole(plan, evicted->request, find_tile(schedule, 0, false));
}

static void draw_whole(FramePlan *plan, size_t request, size_t tile) {
    const PictureRequests *requests = plan->requests;
    assert(plan->jobs->count < MAX_CELLS);
    plan->jobs->whole[plan->jobs->count++] =
        (PictureJob){.request = request, .tile = tile, .row_count = requests->rows};
    plan->fragments_left -= requests->fragments[picture_level_of(tile)];
    plan->rows_left -= (double)requests->rows;
    give_tile(plan, request, tile, requests->cells[request].content);
}

/* They are as sharp as the allowance lets all of them be. */
static void draw_missing_in_view(FramePlan *plan) {
    const PictureRequests *requests = plan->requests;
    double totals[ATLAS_LEVELS] = {0};
    size_t missing[MAX_CELLS];
    size_t count = 0;
    for (size_t i = 0; i < requests->count; i++) {
        const CellPicture *picture = picture_of(plan, i);
        if (picture->tile != NOT_FOUND || !requests->cells[i].in_view)
            continue;
        missing[count++] = i;
        for (size_t top = 0; top < ATLAS_LEVELS; top++)
            totals[top] +=
                requests->fragments[top < picture->wanted_level ? top : picture->wanted_level];
    }
    size_t top = ATLAS_LEVELS - 1;
    while (top > 0 && totals[top] > plan->fragments_left)
        top--;
    for (size_t i = 0; i < count; i++) {
        size_t level = picture_of(plan, missing[i])->wanted_level;
        level = level < top ? level : top;
        bool unlimited = isinf(plan->fragments_left);
        while (level > 0 && find_tile(plan->schedule, level, unlimited) == NOT_FOUND)
            level--;
        draw_whole(plan, missing[i], find_tile(plan->schedule, level, unlimited));
    }
}

/* Its rows go into the level's spare tile, which then changes places with an ordinary one. */
static void continue_unfinished(FramePlan *plan) {
    PictureSchedule *schedule = plan->schedule;
    const PictureRequests *requests = plan->requests;
    const CellPicture *picture = &schedule->pictures[schedule->unfinished.cell];
    size_t level = schedule->unfinished.level;
    if (picture->requested_frame != schedule->frame || picture->wanted_level != level ||
        picture->drawn_frame == schedule->frame) {
        schedule->unfinished.cell = NOT_FOUND;
        return;
    }
    if (schedule->unfinished.content != requests->cells[picture->request].content)
        schedule->unfinished.content = 0; /* it will be part old and part new */
    double per_row = requests->fragments[level] / (double)requests->rows;
    double rows = fmin(fmin(plan->fragments_left / per_row, plan->rows_left),
                       (double)(requests->rows - schedule->unfinished.next_row));
    size_t spare = schedule->atlas.spares[level];
    plan->jobs->part = (PictureJob){.request = picture->request,
                                    .tile = spare,
                                    .first_row = schedule->unfinished.next_row,
                                    .row_count = (size_t)fmax(rows, 0)};
    plan->fragments_left -= per_row * (double)plan->jobs->part.row_count;
    plan->rows_left -= (double)plan->jobs->part.row_count;
    schedule->unfinished.next_row += plan->jobs->part.row_count;
    if (schedule->unfinished.next_row < requests->rows)
        return;
    schedule->unfinished.cell = NOT_FOUND;
    size_t tile = picture->tile != NOT_FOUND && level_of(picture) == level
                      ? picture->tile
                      : find_tile(schedule, level, true);
    if (tile == NOT_FOUND)
        return;
    give_tile(plan, picture->request, tile, schedule->unfinished.content);
    picture_of(plan, picture->request)->tile = spare;
    schedule->atlas.owners[spare] = schedule->atlas.owners[tile];
    schedule->atlas.owners[tile] = TILE_SPARE;
    schedule->atlas.spares[level] = tile;
}

static bool is_right(const CellPicture *picture, const CellRequest *request) {
    return picture->tile != NOT_FOUND && picture->content == request->content &&
           level_of(picture) == picture->wanted_level;
}

static void redraw(FramePlan *plan, size_t request, bool most_urgent) {
    PictureSchedule *schedule = plan->schedule;
    const PictureRequests *requests = plan->requests;
    const CellPicture *picture = picture_of(plan, request);
    size_t cell = requests->cells[request].cell;
    if (picture->drawn_frame == schedule->frame || schedule->unfinished.cell == cell)
        return;
    size_t level = picture->tile == NOT_FOUND ? 0 : picture->wanted_level;
    if (requests->fragments[level] <= plan->fragments_left &&
        (double)requests->rows <= plan->rows_left) {
        size_t tile = picture->tile != NOT_FOUND && level_of(picture) == level
                          ? picture->tile
                          : find_tile(schedule, level, true);
        if (tile != NOT_FOUND)
            draw_whole(plan, request, tile);
    } else if (most_urgent && schedule->unfinished.cell == NOT_FOUND &&
               plan->jobs->part.row_count == 0 && level == picture->wanted_level) {
        schedule->unfinished.cell = cell;
        schedule->unfinished.level = level;
        schedule->unfinished.next_row = 0;
        schedule->unfinished.content = requests->cells[request].content;
        continue_unfinished(plan);
    }
}

/* Urgency grows with waiting, so that every cell has its turn during a long drag. */
static void redraw_most_urgent(FramePlan *plan) {
    const PictureRequests *requests = plan->requests;
    double keys[MAX_CELLS] = {0};
    size_t wrong[MAX_CELLS];
    size_t count = 0;
    for (size_t i = 0; i < requests->count; i++) {
        CellPicture *picture = picture_of(plan, i);
        const CellRequest *request = &requests->cells[i];
        if (is_right(picture, request)) {
            picture->right_frame = plan->schedule->frame;
        } else if (request->in_view || !isinf(plan->fragments_left)) {
            keys[count] = -(double)(plan->schedule->frame - picture->right_frame) *
                          (request->in_view ? 16 : 1) * (1 + 1e-4 * request->pixels);
            wrong[count++] = i;
        }
    }
    size_t order[MAX_CELLS];
    gsl_sort_index(order, keys, 1, count);
    for (size_t i = 0; i < count; i++)
        redraw(plan, wrong[order[i]], i == 0);
}

void picture_schedule_plan(PictureSchedule *schedule, const PictureRequests *requests,
                           PictureJobs *out_jobs) {
    assert(requests->count <= MAX_CELLS && requests->top_level < ATLAS_LEVELS &&
           requests->rows > 0);
    FramePlan plan = {.schedule = schedule,
                      .requests = requests,
                      .jobs = out_jobs,
                      .fragments_left = requests->allowed_fragments,
                      .rows_left = requests->allowed_rows};
    out_jobs->count = 0;
    out_jobs->part = (PictureJob){0};
    schedule->frame++;
    for (size_t i = 0; i < requests->count; i++)
        note_request(&plan, i);
    choose_levels(&plan);
    draw_missing_in_view(&plan);
    if (schedule->unfinished.cell != NOT_FOUND)
        continue_unfinished(&plan);
    redraw_most_urgent(&plan);
}
