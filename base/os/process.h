/* Settings of the whole process: its signals, its standard streams and its environment. */
#pragma once

/* Call this first in main. Afterwards the standard streams pass bytes on unchanged, and a write
 * beyond a file size limit fails like one to a full disk instead of ending the program. */
void os_process_prepare(void);

/* Makes the handlers that are now installed for Ctrl-C and for a request to terminate resume the
 * system call that they interrupt. */
void os_process_resume_calls_after_signals(void);

/* Sets an environment variable, unless the user has set it. Call it only on the main thread. */
void os_process_default_variable(const char *name, const char *value);

/* The user's home folder, or NULL. */
const char *os_process_home_folder(void);

/* The computer's name on the network, or an empty text. */
typedef struct {
    char chars[256];
} OsComputerName;
OsComputerName os_process_computer_name(void);
