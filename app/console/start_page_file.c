/* The part of the start page that looks after the database's file between sittings. */
#include "app/console/start_page.h"

#include "base/os/clock.h"
#include "study/store/rescue.h"
#include "study/store/withdrawal.h"

bool start_page_check_file(StartPage *page, Error *error) {
    Database *database = page->database;
    if (clock_now_ns() - page->file_checked_ns < NS_PER_S)
        return true;
    page->file_checked_ns = clock_now_ns();
    if (file_watch_change(&database->watch) != FILE_UNCHANGED) {
        if (!rescue_database(database, NULL, error))
            return false;
        fprintf(stderr, "warning: %s\n", database->rescue);
        page->log_has_data = true;
    }
    if (page->log_has_data && database_checkpoint(database, 0)) {
        Error why;
        const char *note = NULL;
        if (!withdrawal_finish(database, &note, &why))
            start_page_set_message(page, true, "%s; %s.", why.cause, why.hint);
        else
            start_page_set_message(page, false, "All the data is in %s. %s", database->path,
                                   note ? note : "");
        page->log_has_data = !database_checkpoint(database, 0);
    }
    return true;
}
