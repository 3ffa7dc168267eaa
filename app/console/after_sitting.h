/* What follows each sitting: the database's file is brought up to date, and backed up. A large
 * study takes some seconds, during which the console says so and the headset still gets frames. */
#pragma once

#include "app/console/console.h"
#include "app/frame/frame_loop.h"
#include "study/store/database.h"

typedef struct {
    const char *message; /* sentences that say where the data and the backups are */
    bool is_warning;     /* something in it needs the experimenter's attention */
    bool window_closed;  /* meanwhile */
} SavedSitting;

/* `loop` is NULL if the display can run no more frames. */
SavedSitting after_sitting_save(Console *console, FrameLoop *loop, Database *database,
                                Arena *arena);
