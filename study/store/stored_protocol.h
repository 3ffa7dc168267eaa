/* The versions of a study's protocol in its database: the original, and then each amendment. */
#pragma once

#include "study/protocol/protocol.h"
#include "study/store/database.h"

/* Fails, saying what differs, if the latest version is another protocol or has other data. */
bool stored_protocol_check(Database *database, const Protocol *protocol, Error *error);

/* Inside a transaction: if there is a reason, and the protocol differs from the latest version,
 * stores it as a new version. Call it in the transaction that starts the first session, so that a
 * run that fails to start amends nothing. */
void stored_protocol_amend(Database *database, const Protocol *protocol, const char *reason);

/* Brings the CSV views of a study that has begun up to date with this program. */
bool stored_protocol_refresh_views(Database *database, const Protocol *protocol, Error *error);

/* Inside a transaction: stores the protocol if the database has none. Returns the id of the latest
 * version. */
int64_t stored_protocol_write(Database *database, const Protocol *protocol);

/* Of the latest version. It lasts as long as the database. */
const char *stored_protocol_title(Database *database);
