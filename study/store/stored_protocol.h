/* The protocol and the datasets of a database, version by version. */
#pragma once

#include "study/protocol/protocol.h"
#include "study/store/database.h"

/* Fails, saying what differs, if the database's latest version is another protocol or has other
 * data. With a reason, that is stored as an amendment instead. */
bool stored_protocol_accept(Database *database, const Protocol *protocol, const char *amendment,
                            Error *error);

/* Inside a transaction: stores the protocol if the database has none. Returns the latest version.
 */
int64_t stored_protocol_write(Database *database, const Protocol *protocol);

const char *stored_protocol_title(Database *database);
