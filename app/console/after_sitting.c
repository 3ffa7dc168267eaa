#include "app/console/after_sitting.h"

#include "base/os/clock.h"
#include "base/worker.h"
#include "study/store/backups.h"
#include "vis/draw/theme.h"

enum { WAIT_FOR_READER_MS = 500, SHOW_PAGE_AFTER_MS = 1500 };

typedef struct {
    Worker worker;
    bool done; /* under the lock; until it is set, the rest is the worker's */
    Database *database;
    Arena *arena;
    SavedSitting saved;
} Saving;

static SavedSitting save(Database *database, Arena *arena) {
    Names backups;
    Error error;
    database_checkpoint(database, 0);
    bool backed_up = backups_make(database, arena, &backups, &error);
    bool is_whole = database_checkpoint(database, WAIT_FOR_READER_MS);
    Text text = text_start(arena);
    Error change;
    if (!file_watch_check(&database->watch, &change))
        text_add(&text, "%s.", change.cause);
    else if (is_whole)
        text_add(&text, "The data is in %s.", database->path);
    else
        text_add(&text,
                 "The latest data is safe in %s-wal. A program that is reading %s, or a full disk, "
                 "keeps it out of that file for now, so do not copy the file alone.",
                 database->path, database->path);
    for (size_t i = 0; i < backups.count; i++)
        text_add(&text, "%s%s%s", i == 0 ? " It is backed up in " : " and ", backups.items[i],
                 i + 1 == backups.count ? "." : "");
    if (!backed_up)
        text_add(&text, " A backup failed: %s%s%s%s%s.", error.where, *error.where ? ": " : "",
                 error.cause, *error.hint ? "; " : "", error.hint);
    return (SavedSitting){.message = text.chars, .is_warning = !backed_up || !is_whole};
}

static void save_in_background(void *context) {
    Saving *saving = context;
    saving->saved = save(saving->database, saving->arena);
    worker_lock(&saving->worker);
    saving->done = true;
    worker_signal(&saving->worker);
    worker_unlock(&saving->worker);
}

static bool is_done_within(Saving *saving, int wait_ms) {
    int64_t deadline_ns = clock_now_ns() + wait_ms * NS_PER_MS;
    worker_lock(&saving->worker);
    while (!saving->done && clock_now_ns() < deadline_ns)
        worker_wait_until(&saving->worker, deadline_ns);
    bool done = saving->done;
    worker_unlock(&saving->worker);
    return done;
}

static UiRect run_page(void *self, Ui *ui) {
    (void)self;
    ui_text(ui, ui->width / 2, ui->height / 2 - 20,
            (UiTextStyle){.size = 22, .colour = THEME_TEXT, .align = 0.5F},
            "The sitting is saved. Making and checking a backup…");
    return (UiRect){0};
}

static bool wants_all_keys(const void *self) {
    (void)self;
    return true;
}

SavedSitting after_sitting_save(Console *console, FrameLoop *loop, Database *database,
                                Arena *arena) {
    Saving saving = {.database = database, .arena = arena};
    worker_start(&saving.worker, save_in_background, &saving);
    FrameStatus status = FRAME_READY;
    if (loop && !is_done_within(&saving, SHOW_PAGE_AFTER_MS)) {
        console_show_page(console, (ConsolePage){.run = run_page, .wants_all_keys = wants_all_keys},
                          CONSOLE_IN_FRONT);
        while (status == FRAME_READY && !is_done_within(&saving, 0)) {
            status = frame_loop_next_frame(loop, &(Error){0});
            console_refresh(console, NULL);
        }
        console_remove_page(console);
    }
    worker_stop(&saving.worker);
    saving.saved.window_closed = status == FRAME_CLOSED;
    return saving.saved;
}
