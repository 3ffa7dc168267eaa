/* The protocol and the datasets that a database was started with. */
#pragma once

#include "study/protocol.h"
#include "study/store/database.h"

/* Fails, saying what differs, if the database holds another protocol or other data. */
bool study_matches(Database *database, const Protocol *protocol, Error *error);

/* Inside a transaction: stores the protocol unless it is there already. Returns its row's id. */
int64_t study_store(Database *database, const Protocol *protocol);
