/* The versions of a study's protocol in its database: the original, and then each amendment. */
#pragma once

#include "study/protocol/protocol.h"
#include "study/store/database.h"

/* Fails, saying what differs, if the latest version is another protocol or has other data. */
bool stored_protocol_check(Database *database, const Protocol *protocol, Error *error);

/* The same, but if `amendment` gives a reason, a protocol that differs is stored as a new version.
 * The CSV views of a study that has begun are brought up to date. */
bool stored_protocol_accept(Database *database, const Protocol *protocol, const char *amendment,
                            Error *error);

/* Inside a transaction: stores the protocol if the database has none. Returns the id of the latest
 * version. */
int64_t stored_protocol_write(Database *database, const Protocol *protocol);

/* Of the latest version. It lasts as long as the database. */
const char *stored_protocol_title(Database *database);
