#pragma once

/* Has the handlers now set for SIGINT and SIGTERM resume the system call that they interrupt. */
void signals_resume_calls(void);
